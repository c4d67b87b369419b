import { Matrix, pseudoInverse } from 'ml-matrix';
import { addScaledInPlace, centred, dot, scaled } from '../../math/vectors.ts';
import { momentsOf } from '../../sample.ts';

/** Something whose move is given, with its daily returns over the window. */
export interface Driver {
  returns: Float64Array;
  change: number;
}

/** In another factor's daily standard deviations: the most that noise in a correlation may move it by. */
const MOST_NOISE = 5;

/** The size of a driver's move in its own daily standard deviations, where that is too large to carry. Else null. */
export function excessiveSize({ returns, change }: Driver): number | null {
  const size = Math.abs(change) / momentsOf(returns).sd;
  return size / Math.sqrt(returns.length) > MOST_NOISE ? size : null;
}

/** Drivers that are more nearly collinear than this count as one. */
const COLLINEAR = 1e-10;

/**
 * Day weights that give any other factor's expected move, given the drivers' moves: its regression on the
 * drivers, Σ₂₁Σ₁₁⁻¹·changes, is the weighted sum of its own returns. Only the drivers' matrix is formed.
 */
export function carryWeights(drivers: Driver[], days: number): Float64Array {
  const standardised = drivers.flatMap(({ returns, change }) => {
    const deviations = centred(returns);
    const length = Math.sqrt(dot(deviations, deviations));
    return length > 0 ? [{ direction: scaled(1 / length, deviations), change: change / length }] : [];
  });
  const weights = new Float64Array(days);
  if (standardised.length === 0) return weights;
  const correlations = standardised.map((row) =>
    standardised.map((other) => dot(row.direction, other.direction)),
  );
  const loadings = pseudoInverse(new Matrix(correlations), COLLINEAR)
    .mmul(Matrix.columnVector(standardised.map(({ change }) => change)))
    .to1DArray();
  standardised.forEach(({ direction }, index) => addScaledInPlace(weights, loadings[index], direction));
  return weights;
}
