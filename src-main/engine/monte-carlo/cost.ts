import { MOST_PAIRED_FACTORS } from './copula-degrees.ts';
import { keepsNormals, patternsFor } from './design.ts';

/**
 * Work is estimated from counts and never from a clock, so that every machine makes the same choices.
 * The rates are in nanoseconds, as measured on one core of the machine in docs/performance.md.
 */
const NANOSECONDS = {
  /** Ranks, moments, tail index and loadings, for one factor on one day of the window. */
  factorDay: 5,
  /** One multiplication and addition, in the 16-bit kernel and in plain JavaScript. */
  kernelProduct: 0.025,
  plainProduct: 1.2,
  normal: 25,
  /** From a latent variable to P&L, for one factor in one draw. */
  factorDraw: 1,
  /** Placing one draw in the law. */
  draw: 4,
  /** Searching for the t copula's degrees of freedom, for one pair of factors on one day. */
  pairDay: 25,
};

export interface ProblemSize {
  factors: number;
  days: number;
  /** Draws times the days along each path. */
  draws: number;
}

/** `columns` are the normals that are drawn for each pair of draws. */
function drawingCost({ factors, draws }: ProblemSize, columns: number): number {
  const drawing = keepsNormals(draws, columns) ? 0 : NANOSECONDS.normal;
  return (draws / 2) * columns * (drawing + factors * NANOSECONDS.kernelProduct);
}

const costByDays = (size: ProblemSize) => drawingCost(size, size.days / patternsFor(size.days));
const costByFactors = (size: ProblemSize) => squaringCost(size) + drawingCost(size, size.factors);

function squaringCost({ factors, days }: ProblemSize): number {
  return ((factors * factors * days) / 2 + factors ** 3 / 6) * NANOSECONDS.plainProduct;
}

/** Whether forming the correlation matrix saves more on the draws than it costs. */
export function isWorthSquaring(size: ProblemSize): boolean {
  return costByFactors(size) < costByDays(size);
}

function tCopulaCost({ factors, days, draws }: ProblemSize): number {
  const pairs = Math.min(factors, MOST_PAIRED_FACTORS) ** 2 / 2;
  return pairs * days * NANOSECONDS.pairDay + draws * factors * NANOSECONDS.factorDraw;
}

/** One day of a backtest. */
export function secondsPerFit(size: ProblemSize, isTCopula: boolean): number {
  const { factors, days, draws } = size;
  const parts = [
    factors * days * NANOSECONDS.factorDay,
    Math.min(costByFactors(size), costByDays(size)),
    draws * (factors * NANOSECONDS.factorDraw + NANOSECONDS.draw),
    isTCopula ? tCopulaCost(size) : 0,
  ];
  return parts.reduce((sum, part) => sum + part) / 1e9;
}
