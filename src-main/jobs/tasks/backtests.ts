export {
  backtestGroup,
  drivers,
  plan,
  rank,
  seriesIds,
  simulateStretch,
  testSimulation,
} from './backtests/rolling.ts';
export { validateFiles } from './backtests/validate.ts';
