// Expected values are mpmath's and SciPy's, from scripts/reference/distributions.py.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logScaledBesselI0, logScaledBesselK } from '../../../src-main/engine/math/bessel.ts';
import { betaI, gammaKernel, gammaP, gammaQ } from '../../../src-main/engine/math/special.ts';
import { studentTCdf, studentTQuantile } from '../../../src-main/engine/math/student-t.ts';
import { reference, relativeError } from '../distributions/support.ts';

const { special } = reference;

test.each(special.gamma)('the incomplete gamma of shape %d at %d', (a, x, lower, upper) => {
  expect(relativeError(gammaP(a, x), lower)).toBeLessThan(1e-10);
  expect(relativeError(gammaQ(a, x), upper)).toBeLessThan(1e-10);
});

test.each(special.beta)('the incomplete beta at %d of shapes %d and %d', (x, a, b, expected) => {
  expect(relativeError(betaI(x, a, b), expected)).toBeLessThan(1e-10);
});

test.each(special.besselK)('Bessel K of order %d at %d', (order, x, expected) => {
  expect(logScaledBesselK(order)(x)).toBeCloseTo(expected, 10);
});

test.each(special.besselI0)('Bessel I₀ at %d', (x, expected) => {
  expect(logScaledBesselI0(x)).toBeCloseTo(expected, 12);
});

test.each(special.studentTQuantile)('the t quantile at %d with %d degrees', (p, nu, expected) => {
  expect(relativeError(studentTQuantile(p, nu), expected)).toBeLessThan(1e-10);
});

const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);

test('the incomplete gamma obeys its recurrence at any shape', () => {
  fc.assert(
    fc.property(between(-2, 8), between(-4, 4), (digits, score) => {
      const a = 10 ** digits;
      const x = a * Math.exp(score / Math.sqrt(a + 1));
      expect(gammaP(a, x) - gammaP(a + 1, x)).toBeCloseTo(gammaKernel(a, x) / a, 11);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the t quantile inverts its distribution function', () => {
  fc.assert(
    fc.property(between(-12, -0.01), between(-0.3, 4), (digits, degreeDigits) => {
      const [p, nu] = [10 ** digits, 10 ** degreeDigits];
      expect(relativeError(studentTCdf(studentTQuantile(p, nu), nu), p)).toBeLessThan(1e-10);
    }),
    { seed: 1, numRuns: 300 },
  );
});
