// AssemblyScript. The option kernels, and the addresses of what their caller fills in or reads.
export {
  ABOVE_MOVES,
  addChanges,
  BELOW_MOVES,
  mixPillars,
  MONEYNESS,
  moveToExpiry,
  priceEuropean,
  PRICES,
  RATE_MOVES,
  SERIES_MOVES,
  SPOT_MOVES,
  takeSeriesLogs,
  TOTALS,
  YIELD_MOVES,
} from './european.part.as';
export {
  BOUNDARY_RULES,
  integratePremium,
  NODES,
  preparePremium,
  PRICING_RULE,
  solveBoundary,
  SQUARES,
} from './exercise.part.as';
export { BOX_AXES, exerciseEarly, UNPRICED } from './premium.part.as';
export { NORMAL_CELLS_PER_UNIT, NORMAL_REACH, NORMAL_TABLE } from './normal.part.as';
