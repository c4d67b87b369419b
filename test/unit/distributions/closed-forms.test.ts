// The families that SciPy lacks, against their published densities and the families that they contain.
import { expect, test } from 'vitest';
import { placed } from '../../../src-main/engine/fitting/distribution.ts';
import { integrate } from '../../../src-main/engine/math/quadrature.ts';
import { normalCdf, normalQuantile } from '../../../src-main/engine/math/normal.ts';
import { logGamma } from '../../../src-main/engine/math/special.ts';
import { relativeError, textbook } from './support.ts';

const POINTS = [-6, -1.3, -0.2, 0.4, 3];

test.each([
  ['generalized-t', [2, 5], 'student-t', [5], Math.SQRT1_2],
  ['skewed-generalized-t', [2, 5, -0.3], 'skew-t', [5, -0.3], Math.SQRT1_2],
  ['skew-generalized-error', [1, 0.4], 'asymmetric-laplace', [0.4], 1],
  ['pearson-4', [3, 0], 'student-t', [5], 1 / Math.sqrt(5)],
  ['variance-gamma', [1, 0], 'laplace', [], Math.SQRT1_2],
  ['variance-gamma', [2.5, -0.4], 'generalized-hyperbolic', [2.5, 1e-6, -0.4], 1],
  ['generalized-hyperbolic', [-2, 1e-6, 0], 'student-t', [4], 1],
  ['generalized-beta-2-exponential', [0.6, 1], 'skew-logistic', [0.6], 1],
  ['sinh-arcsinh', [0, 1], 'normal', [], 1],
  ['normal-mixture', [0.3, 0, 1], 'normal', [], 1],
])('%s %j is %s %j', (family, shapes, special, specialShapes, scale) => {
  const [law, expected] = [textbook(family, shapes), placed(textbook(special, specialShapes), 0, scale)];
  for (const x of POINTS) {
    expect(law.logPdf(x)).toBeCloseTo(expected.logPdf(x), 8);
    expect(relativeError(law.cdf(x), expected.cdf(x))).toBeLessThan(1e-8);
  }
});

test('the skew t, once standardised, has the density of Hansen (1994)', () => {
  const [eta, lambda] = [5, -0.4];
  const c = Math.exp(logGamma((eta + 1) / 2) - logGamma(eta / 2)) / Math.sqrt(Math.PI * (eta - 2));
  const a = (4 * lambda * c * (eta - 2)) / (eta - 1);
  const b = Math.sqrt(1 + 3 * lambda ** 2 - a ** 2);
  const law = placed(textbook('skew-t', [eta, lambda]), -a / b, Math.sqrt((eta - 2) / eta) / b);
  for (const z of POINTS) {
    const side = z < -a / b ? 1 - lambda : 1 + lambda;
    const density = b * c * (1 + ((b * z + a) / side) ** 2 / (eta - 2)) ** (-(eta + 1) / 2);
    expect(law.logPdf(z)).toBeCloseTo(Math.log(density), 10);
  }
  expect(integrate((z) => z * z * Math.exp(law.logPdf(z)), -Infinity, Infinity)).toBeCloseTo(1, 7);
});

test.each([0.001, 0.3, 0.9])('the families defined by a quantile function have it at %d', (p) => {
  const z = normalQuantile(p);
  expect(
    textbook('g-and-h', [-0.2, 0.3]).cdf((Math.expm1(-0.2 * z) / -0.2) * Math.exp(0.15 * z * z)),
  ).toBeCloseTo(p, 12);
  expect(
    textbook('wakeby', [5, 0.4, 0.2]).cdf(1 - (1 - p) ** 5 + (0.4 * ((1 - p) ** -0.2 - 1)) / 0.2),
  ).toBeCloseTo(p, 12);
  expect(textbook('kumaraswamy', [2, 3]).cdf(p)).toBeCloseTo(1 - (1 - p ** 2) ** 3, 12);
  expect(textbook('sinh-arcsinh', [0.3, 0.6]).cdf(z)).toBeCloseTo(
    normalCdf(Math.sinh(0.6 * Math.asinh(z) - 0.3)),
    12,
  );
});

test.each([
  ['noncentral-t', [0.9, 0.2]],
  ['jones-faddy', [0.5, 3]],
  ['generalized-t', [2, 1]],
  ['skewed-generalized-t', [2, 0.8, 0.5]],
  ['pearson-4', [1, 0.3]],
  ['g-and-h', [0.1, 1.2]],
  ['generalized-logistic', [-1.1]],
])('%s %j has an infinite tail mean', (family, shapes) => {
  expect([0.01, 0.5].map(textbook(family, shapes).tailMean)).toEqual([-Infinity, -Infinity]);
});

test('a tail mean that barely converges is still right', () => {
  const barely = textbook('jones-faddy', [0.51, 0.51]).tailMean(0.01);
  expect(relativeError(barely, textbook('student-t', [1.02]).tailMean(0.01))).toBeLessThan(1e-7);
});
