/**
 * Work is estimated from counts and never from a clock, so that every machine makes the same choices.
 * The rates are in nanoseconds, as measured on one core of the machine in docs/performance.md.
 */
const NANOSECONDS = {
  /** Ranks, moments, tail index and loadings, for one factor on one day of the window. */
  factorDay: 20,
  /** One multiplication and addition, in the 16-bit kernel and in plain JavaScript. */
  kernelProduct: 0.025,
  plainProduct: 1.2,
  normal: 25,
  /** From a latent variable to P&L, for one factor in one draw. */
  factorDraw: 1,
  /** Placing one draw in the law. */
  draw: 5,
};

export interface ProblemSize {
  factors: number;
  days: number;
  /** Draws times the days along each path. */
  draws: number;
}

function drawingCost({ factors, draws }: ProblemSize, columns: number): number {
  return (draws / 2) * columns * factors * NANOSECONDS.kernelProduct;
}

function squaringCost({ factors, days }: ProblemSize): number {
  return ((factors * factors * days) / 2 + factors ** 3 / 6) * NANOSECONDS.plainProduct;
}

/** Whether forming the correlation matrix saves more on the draws than it costs. */
export function isWorthSquaring(size: ProblemSize): boolean {
  const spareColumns = size.days - size.factors;
  const saved = drawingCost(size, spareColumns) + (size.draws / 2) * spareColumns * NANOSECONDS.normal;
  return spareColumns > 0 && saved > squaringCost(size);
}

/** One day of a backtest, whose random numbers are already drawn. */
export function secondsPerFit(size: ProblemSize): number {
  const { factors, days, draws } = size;
  const mixing = isWorthSquaring(size)
    ? squaringCost(size) + drawingCost(size, factors)
    : drawingCost(size, days);
  const rest =
    factors * days * NANOSECONDS.factorDay + draws * (factors * NANOSECONDS.factorDraw + NANOSECONDS.draw);
  return (mixing + rest) / 1e9;
}
