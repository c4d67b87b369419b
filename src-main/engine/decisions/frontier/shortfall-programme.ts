import type { Highs } from 'highs';
import { dot } from '../../math/vectors.ts';
import { isUnavailable } from '../../outcome.ts';
import type { Assets, Programme } from './programme.ts';
import { solve } from './solve.ts';

/**
 * The dual of Rockafellar and Uryasev's linear programme for historical ES. It maximises λ + γ·target over
 * day weights q that add up to 1, each at most 1/(np), such that q·r + λ + γ·mean ≤ 0 for every asset.
 * It has a row for each asset where the primal has one for each day, and those rows' duals are the weights.
 */
export function shortfallProgramme(highs: Highs, { returns, means }: Assets, p: number): Programme {
  const days = returns[0].length;
  const numCols = days + 2;
  const columns = (day: number, lambda: number, gamma: number) => [
    ...new Float64Array(days).fill(day),
    lambda,
    gamma,
  ];
  return (among, target) => {
    const numRows = among.length + 1;
    const values = new Float64Array(numRows * numCols);
    values.fill(1, 0, days);
    among.forEach((asset, index) => {
      const start = (index + 1) * numCols;
      values.set(returns[asset], start);
      values.set([1, means[asset]], start + days);
    });
    const data = {
      numCols,
      numRows,
      colCost: columns(0, -1, -target),
      colLower: columns(0, -highs.infinity, 0),
      colUpper: columns(1 / (days * p), highs.infinity, highs.infinity),
      rowLower: [1, ...among.map(() => -highs.infinity)],
      rowUpper: [1, ...among.map(() => 0)],
      matrix: {
        format: 'csr',
        numRows,
        numCols,
        starts: Int32Array.from({ length: numRows + 1 }, (_, row) => row * numCols),
        indices: Int32Array.from(values, (_, index) => index % numCols),
        values,
      },
    } as const;
    const solution = solve(highs, data);
    if (isUnavailable(solution)) return solution;
    const { colValue, rowDual } = solution;
    const dayWeights = colValue.subarray(0, days);
    const [lambda, gamma] = colValue.subarray(days);
    return {
      weights: rowDual.subarray(1).map((dual) => -dual),
      reducedCost: (asset: number) => -(dot(dayWeights, returns[asset]) + lambda + gamma * means[asset]),
    };
  };
}
