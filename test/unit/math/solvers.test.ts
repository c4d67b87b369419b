// Expected values are closed forms.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { leastSquares } from '../../../src-main/engine/math/least-squares.ts';
import {
  byDifferences,
  minimiseBounded,
  minimiseNelderMead,
  minimiseNewton,
  minimiseScalar,
} from '../../../src-main/engine/math/minimise.ts';
import { integrate } from '../../../src-main/engine/math/quadrature.ts';
import { findRoot, solveByNewton } from '../../../src-main/engine/math/roots.ts';

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test('the root finders solve an increasing equation from a poor guess', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e6, max: 1e6 }), (root) => {
      const f = (x) => Math.atan(x - root);
      expect(findRoot(f, -2e6, 3e6)).toBeCloseTo(root, 8);
      expect(solveByNewton((x) => [f(x), 1 / (1 + (x - root) ** 2)], 0.5, 1)).toBeCloseTo(root, 8);
    }),
    { seed: 1 },
  );
});

test('there is no root without a change of sign', () => {
  expect(findRoot(Math.exp, -1, 1)).toBeNull();
});

test('quadrature copes with infinite ranges, corners and a singular end', () => {
  expect(integrate((x) => Math.exp(-x * x), -Infinity, Infinity)).toBeCloseTo(Math.sqrt(Math.PI), 10);
  expect(integrate((x) => Math.abs(x - 0.3), 0, 1)).toBeCloseTo(0.29, 9);
  expect(integrate(Math.log, 0, 1)).toBeCloseTo(-1, 9);
});

describe('minimising', () => {
  const valley = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  const methods = {
    'quasi-Newton': (f, start, bounds) => minimiseBounded(f, start, bounds),
    Newton: (f, start, bounds) => minimiseNewton(byDifferences(f, bounds), start, bounds),
  };

  test.each(Object.entries(methods))(
    '%s follows Rosenbrock’s valley, and stops at a bound',
    (_, minimise) => {
      const upTo = (limit) => minimise(valley, [-1.2, 1], { lower: [-5, -5], upper: [limit, 5] });
      expect(upTo(5)).toMatchObject({ x: near([1, 1], 5), converged: true });
      expect(upTo(0.5)).toMatchObject({ x: [0.5, expect.closeTo(0.25, 6)], converged: true });
    },
  );

  test.each(Object.entries(methods))('%s says when it has found no minimum', (_, minimise) => {
    expect(minimise(() => NaN, [0], { lower: [-1], upper: [1] }).converged).toBe(false);
  });

  test('the simplex finds a corner, and Brent’s method a smooth minimum', () => {
    expect(minimiseNelderMead(([x, y]) => Math.abs(x - 2) + Math.abs(x + y), [0, 0]).x).toEqual(
      near([2, -2], 6),
    );
    expect(minimiseScalar(Math.cos, 0, 5).x).toBeCloseTo(Math.PI, 7);
  });
});

test('least squares drops a dependent column, whatever the scales', () => {
  const ones = [1, 1, 1, 1];
  const fit = leastSquares([ones, ones.map(() => 3e9), [1e-6, 2e-6, 3e-6, 4e-6]], [1, 3, 5, 8]);
  expect(fit).toMatchObject({
    rank: 2,
    independent: [true, false, true],
    coefficients: near([-1.5, 0, 2.3e6], 6),
  });
  expect(fit.residualSumOfSquares).toBeCloseTo(0.3, 12);
  expect(fit.varianceFactors[0]).toBeCloseTo(1.5, 12);
});
