/** The pinball loss of each day, which the true quantile minimises on average. */
export function quantileLosses(pnl: Float64Array, valueAtRisk: Float64Array, p: number): Float64Array {
  return pnl.map((outcome, day) => {
    const margin = outcome + valueAtRisk[day];
    return (margin < 0 ? p - 1 : p) * margin;
  });
}

/**
 * The Fissler-Ziegel loss of VaR with ES, in the form FZ0 of Patton, Ziegel and Chen (2019), whose
 * differences do not depend on the unit of money. Every ES must be positive and finite.
 */
export function fisslerZiegelLosses(
  pnl: Float64Array,
  valueAtRisk: Float64Array,
  es: Float64Array,
  p: number,
): Float64Array {
  return pnl.map((outcome, day) => {
    const excess = Math.max(0, -outcome - valueAtRisk[day]);
    return (excess / p + valueAtRisk[day]) / es[day] + Math.log(es[day]) - 1;
  });
}
