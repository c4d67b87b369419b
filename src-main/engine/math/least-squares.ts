import { dot } from './vectors.ts';

export interface LeastSquares {
  /** Zero for a column that the earlier ones already span. */
  coefficients: number[];
  /** Whether each column was kept. */
  independent: boolean[];
  rank: number;
  /** What each column adds to Σ fitted², given those before it: nested models need one fit. */
  explained: number[];
  fittedSumOfSquares: number;
  residualSumOfSquares: number;
  residuals: Float64Array;
  /** The diagonal of (XᵀX)⁻¹ over the kept columns; times the residual variance, each coefficient's variance. */
  varianceFactors: number[];
}

/** A column counts as dependent once less than this share of its length is left. */
const RANK_TOLERANCE = 1e-9;

/** Returns the coordinates removed. The second pass restores the orthogonality that rounding cost the first. */
function removeSpanInPlace(vector: Float64Array, basis: Float64Array[]): number[] {
  const coordinates = basis.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((unit, k) => {
      const along = dot(unit, vector);
      coordinates[k] += along;
      for (let i = 0; i < vector.length; i++) vector[i] -= along * unit[i];
    });
  }
  return coordinates;
}

function backSubstitute(triangleColumns: number[][], right: number[]): number[] {
  const x = [...right];
  for (let k = x.length - 1; k >= 0; k--) {
    x[k] /= triangleColumns[k][k];
    for (let i = 0; i < k; i++) x[i] -= triangleColumns[k][i] * x[k];
  }
  return x;
}

/** Rank-revealing least squares by Gram-Schmidt, in column order. The columns' scales do not matter. */
export function leastSquares(
  columns: readonly ArrayLike<number>[],
  response: ArrayLike<number>,
): LeastSquares {
  const basis: Float64Array[] = [];
  const triangleColumns: number[][] = [];
  const places = columns.map((column) => {
    const rest = Float64Array.from(column);
    const length = Math.sqrt(dot(rest, rest));
    const coordinates = removeSpanInPlace(rest, basis);
    const left = Math.sqrt(dot(rest, rest));
    if (!(left > RANK_TOLERANCE * length)) return -1;
    for (let i = 0; i < rest.length; i++) rest[i] /= left;
    triangleColumns.push([...coordinates, left]);
    return basis.push(rest) - 1;
  });
  const byColumn = (kept: number[]) => places.map((place) => (place < 0 ? 0 : kept[place]));

  const residuals = Float64Array.from(response);
  const effects = removeSpanInPlace(residuals, basis);
  const inverseColumns = basis.map((_, k) =>
    backSubstitute(
      triangleColumns,
      basis.map((_, i) => Number(i === k)),
    ),
  );
  return {
    coefficients: byColumn(backSubstitute(triangleColumns, effects)),
    independent: places.map((place) => place >= 0),
    rank: basis.length,
    explained: byColumn(effects.map((effect) => effect * effect)),
    fittedSumOfSquares: effects.reduce((sum, effect) => sum + effect * effect, 0),
    residualSumOfSquares: dot(residuals, residuals),
    residuals,
    varianceFactors: byColumn(
      basis.map((_, i) => inverseColumns.reduce((sum, column) => sum + column[i] ** 2, 0)),
    ),
  };
}
