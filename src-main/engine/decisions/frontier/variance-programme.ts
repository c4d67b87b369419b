import type { Highs, HessianInput } from 'highs';
import { addScaledInPlace, centred, dot } from '../../math/vectors.ts';
import { isUnavailable } from '../../outcome.ts';
import type { Assets, Programme } from './programme.ts';
import { solve } from './solve.ts';

/** The lower triangle of the covariance, by columns. */
function covarianceOf(deviations: Float64Array[]): HessianInput {
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  deviations.forEach((column, first) => {
    for (let row = first; row < deviations.length; row++) {
      indices.push(row);
      values.push(dot(column, deviations[row]) / column.length);
    }
    starts.push(indices.length);
  });
  return { format: 'triangular', dimension: deviations.length, starts, indices, values };
}

/** Markowitz's quadratic programme. */
export function varianceProgramme(highs: Highs, { returns, means }: Assets): Programme {
  return (among, target) => {
    const count = among.length;
    const deviations = among.map((asset) => centred(returns[asset]));
    const data = {
      numCols: count,
      numRows: 2,
      colCost: new Float64Array(count),
      colLower: new Float64Array(count),
      colUpper: new Float64Array(count).fill(highs.infinity),
      rowLower: [1, target],
      rowUpper: [1, highs.infinity],
      matrix: {
        format: 'csc',
        numRows: 2,
        numCols: count,
        starts: Int32Array.from({ length: count + 1 }, (_, column) => 2 * column),
        indices: among.flatMap(() => [0, 1]),
        values: among.flatMap((asset) => [1, means[asset]]),
      },
      hessian: covarianceOf(deviations),
    } as const;
    const solution = solve(highs, data);
    if (isUnavailable(solution)) return solution;
    const { colValue: weights, rowDual } = solution;
    const days = returns[0].length;
    const gradient = new Float64Array(days);
    deviations.forEach((column, index) => addScaledInPlace(gradient, weights[index] / days, column));
    return {
      weights,
      reducedCost: (asset: number) => dot(gradient, returns[asset]) - rowDual[0] - rowDual[1] * means[asset],
    };
  };
}
