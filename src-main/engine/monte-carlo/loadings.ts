import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { LOADING_UNIT } from './kernels/kernels.ts';

/**
 * A matrix L, row by row, with a row for each factor: L times independent normals has the factors'
 * correlation LLᵀ. A row has length 1, or 0 for a constant factor.
 */
export interface Loadings {
  rows: number;
  columns: number;
  /** Integers count in `LOADING_UNIT`s. */
  values: Float32Array | Int16Array;
  /** True where each column is a day, and so no column outweighs the others by design, as Cholesky's first does. */
  isByDay?: boolean;
}

/** The correlation of two factors. */
export function correlationOf({ columns, values }: Loadings, first: number, second: number): number {
  let sum = 0;
  for (let k = 0; k < columns; k++) sum += values[first * columns + k] * values[second * columns + k];
  return Math.max(-1, Math.min(1, values instanceof Int16Array ? sum / LOADING_UNIT ** 2 : sum));
}

/** Writes loadings as integers. */
export function roundLoadings(target: Int16Array, row: Float32Array | Float64Array): void {
  for (let k = 0; k < row.length; k++) target[k] = Math.floor(row[k] * LOADING_UNIT + 0.5);
}

/** Writes each factor's loadings to its row, as integers. */
export function writeRows(targets: Int16Array[], { rows, columns, values }: Loadings): void {
  for (let factor = 0; factor < rows; factor++) {
    const row = values.subarray(factor * columns, (factor + 1) * columns);
    if (row instanceof Int16Array) targets[factor].set(row);
    else roundLoadings(targets[factor], row);
  }
}

/** A pivot this small is rounding: its factor is a combination of the earlier ones. */
const ZERO_PIVOT = 1e-12;
const ZERO_RESIDUAL = Math.sqrt(ZERO_PIVOT);

/**
 * Cholesky's factor, extended to singular matrices such as those of perfectly correlated factors.
 * It reads the lower triangle, and is null unless the matrix is positive semi-definite.
 */
export function choleskyLoadings(correlations: Float64Array, size: number): Loadings | null {
  const factor = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = correlations[row * size + column];
      for (let k = 0; k < column; k++) rest -= factor[row * size + k] * factor[column * size + k];
      if (column === row) {
        if (rest < -ZERO_PIVOT) return null;
        factor[row * size + row] = rest > ZERO_PIVOT ? Math.sqrt(rest) : 0;
      } else if (factor[column * size + column] > 0) {
        factor[row * size + column] = rest / factor[column * size + column];
      } else if (Math.abs(rest) > ZERO_RESIDUAL) {
        return null;
      }
    }
  }
  return { rows: size, columns: size, values: new Float32Array(factor) };
}

/** Negative eigenvalues are set to zero and the diagonal is scaled back to 1 (Rebonato and Jäckel). */
export function repairedLoadings(correlations: Float64Array, size: number): Loadings {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, correlations),
    { assumeSymmetric: true },
  );
  const roots = realEigenvalues.map((eigenvalue) => Math.sqrt(Math.max(0, eigenvalue)));
  const values = new Float32Array(size * size);
  for (let row = 0; row < size; row++) {
    const entries = roots.map((root, column) => root * eigenvectorMatrix.get(row, column));
    const length = Math.hypot(...entries);
    entries.forEach((entry, column) => (values[row * size + column] = entry / length));
  }
  return { rows: size, columns: size, values };
}

/** Writes the scores, centred and scaled to length 1. */
export function writeLoadings(row: Float32Array | Float64Array, scores: Float64Array): void {
  const days = scores.length;
  // Measured from the first score, a constant factor's deviations are exactly zero.
  const origin = scores[0];
  let sum = 0;
  let squares = 0;
  for (let day = 0; day < days; day++) {
    const offset = scores[day] - origin;
    sum += offset;
    squares += offset * offset;
  }
  const mean = origin + sum / days;
  const spread = squares - (sum * sum) / days;
  const scale = spread > 0 ? 1 / Math.sqrt(spread) : 0;
  for (let day = 0; day < days; day++) row[day] = (scores[day] - mean) * scale;
}

/**
 * The factors' daily scores, centred and scaled to length 1, are loadings themselves, with a column
 * for each day. They need no matrix of factors by factors, and no repair.
 */
export function scoreLoadings(
  rows: number,
  days: number,
  writeScores: (target: Float64Array, factor: number) => void,
): Loadings {
  const values = new Float32Array(rows * days);
  const scores = new Float64Array(days);
  for (let row = 0; row < rows; row++) {
    writeScores(scores, row);
    writeLoadings(values.subarray(row * days, (row + 1) * days), scores);
  }
  return { rows, columns: days, values, isByDay: true };
}

/** Loadings with the same correlation and one column for each factor, which are cheaper to draw through. */
export function squaredLoadings(wide: Loadings): Loadings {
  const { rows } = wide;
  const correlations = new Float64Array(rows * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column <= row; column++) {
      correlations[row * rows + column] = correlationOf(wide, row, column);
    }
  }
  // Rounding can make a singular matrix indefinite, and then the wide loadings are the exact answer.
  return choleskyLoadings(correlations, rows) ?? wide;
}
