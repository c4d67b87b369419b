import { expect, test } from 'vitest';
import { interpolatedBesselK } from '../../../src-main/engine/distributions/parts/interpolated-bessel.ts';
import { familyById } from '../../../src-main/engine/distributions/registry.ts';
import { fitFamily } from '../../../src-main/engine/fitting/fit-family.ts';
import { standardised } from '../../../src-main/engine/fitting/standardise.ts';
import { logScaledBesselK } from '../../../src-main/engine/math/bessel.ts';
import { dataOf, relativeError, returns } from './support.ts';

const window = returns.subarray(1900, 2400);

test.each([1e-6, 3, 1e9])('a sample %d times the size is standardised to the same bits', (factor) => {
  const [plain, scaled] = [1, factor].map((by) => standardised(dataOf(window.map((x) => by * x))).data);
  expect(scaled.sample.sorted).toEqual(plain.sample.sorted);
  expect(scaled.ties.distinct).toBe(new Set(window).size);
});

test('a floor or a cusp on an observation is exactly on it', () => {
  const locationOf = (id, values) => fitFamily(familyById(id), dataOf(values), {}).warmStart.location;
  expect(locationOf('generalized-pareto', window)).toBe(Math.min(...window));
  const peaked = window.map((x) => x * Math.abs(x) ** 0.5);
  expect([...peaked]).toContain(locationOf('generalized-error', peaked));
});

test.each([0, 0.2, 1, -2.7, 11.3, 30])(
  'the interpolated Bessel function of order %d is the direct one',
  (nu) => {
    for (let x = 1e-6; x < 1e7; x *= 1.37)
      expect(interpolatedBesselK(nu)(x)).toBeCloseTo(logScaledBesselK(nu)(x), 10);
  },
);

test.each(['generalized-t', 'skewed-generalized-t'])(
  '%s, day after day, agrees with fits from scratch',
  (id) => {
    const family = familyById(id);
    for (const first of [300, 1000, 1750]) {
      let previous;
      for (let start = first; start < first + 4; start++) {
        const values = returns.subarray(start, start + 500);
        const [warm, cold] = [previous, undefined].map((from) => fitFamily(family, dataOf(values), {}, from));
        expect(relativeError(warm.law.quantile(0.01), cold.law.quantile(0.01))).toBeLessThan(2e-4);
        previous = warm.warmStart;
      }
    }
  },
);
