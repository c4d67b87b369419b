import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { placed } from '../../../src-main/engine/fitting/distribution.ts';
import { FAMILIES } from '../../../src-main/engine/distributions/registry.ts';
import { shapeAt, shapeBounds } from '../../../src-main/engine/fitting/shape.ts';
import { meanLogLikelihood } from '../../../src-main/engine/fitting/descend.ts';
import { fitFamily } from '../../../src-main/engine/fitting/fit-family.ts';
import { meanLogSpacing } from '../../../src-main/engine/fitting/spacing.ts';
import { integrate } from '../../../src-main/engine/math/quadrature.ts';
import { dataOf, reference, relativeError, returns, shapesOf, simulate, textbook } from './support.ts';

const PROBABILITIES = [1e-6, 1e-4, 0.01, 0.1, 0.4, 0.5, 0.7, 0.99, 1 - 1e-6];
const INFINITE_TAIL_MEAN = ['cauchy'];
const index = dataOf(returns);

test('there are 64 families, with distinct ids and labels', () => {
  expect(new Set(FAMILIES.map(({ id }) => id)).size).toBe(64);
  expect(new Set(FAMILIES.map(({ label }) => label)).size).toBe(64);
  const count = (group) => FAMILIES.filter((family) => family.group === group).length;
  expect(['whole-line', 'bounded', 'one-sided'].map(count)).toEqual([31, 8, 25]);
});

describe.each(FAMILIES)('$id', (family) => {
  describe.each(shapesOf(family.id).map((shapes) => ({ shapes })))('with shapes $shapes', ({ shapes }) => {
    const law = family.standard(shapes);

    test('the density integrates to the distribution function', () => {
      const edges = PROBABILITIES.map((p) => law.quantile(p));
      for (let i = 1; i < edges.length; i++) {
        const mass = integrate((x) => Math.exp(law.logPdf(x)), edges[i - 1], edges[i]);
        expect(relativeError(mass, law.cdf(edges[i]) - law.cdf(edges[i - 1]))).toBeLessThan(1e-7);
        expect(Math.abs(law.cdf(edges[i]) + law.survival(edges[i]) - 1)).toBeLessThan(1e-9);
      }
    });

    test('the quantile inverts the distribution function', () => {
      for (const p of PROBABILITIES) {
        expect(relativeError(law.cdf(law.quantile(p)), p)).toBeLessThan(1e-8);
        expect(relativeError(law.survival(law.quantile(p)), 1 - p)).toBeLessThan(1e-8);
      }
    });

    test('the tail mean is the mean of the quantile', () => {
      for (const p of [1e-4, 0.025, 0.5, 0.8]) {
        if (INFINITE_TAIL_MEAN.includes(family.id)) {
          expect(law.tailMean(p)).toBe(-Infinity);
          continue;
        }
        const mean = integrate((t) => law.quantile(p * Math.exp(-t)) * Math.exp(-t), 0, 90, 1e-8);
        expect(Math.abs(law.tailMean(p) - mean)).toBeLessThan(1e-6 * (law.spread + Math.abs(mean)));
      }
    });

    test('a fit to its own sample is as good as the true parameters, by its own criterion', () => {
      const truth = { location: 3, scale: 40, shapes, standard: law };
      const data = dataOf(simulate(placed(law, truth.location, truth.scale), 400, 7));
      const estimate = fitFamily(family, data, {}).warmStart;
      const criterion =
        estimate.method === 'spacing' ? meanLogSpacing(data.sample.sorted) : meanLogLikelihood(data.points);
      expect(estimate.converged).toBe(true);
      expect(criterion({ ...estimate, standard: family.standard(estimate.shapes) })).toBeGreaterThanOrEqual(
        criterion(truth),
      );
    });
  });

  test('it is a distribution throughout the range of its shapes', () => {
    const { lower, upper } = shapeBounds(family.shapes);
    const share = fc.oneof(
      fc.constantFrom(0, 1),
      fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100),
    );
    const check = (shares: number[]) => {
      const law = family.standard(
        family.shapes.map((shape, i) =>
          shapeAt(shape, lower[i] + 1.000001 * shares[i] * (upper[i] - lower[i])),
        ),
      );
      const [far, near] = [law.quantile(0.01), law.quantile(0.3)];
      expect(far).toBeLessThanOrEqual(near);
      expect(Number.isFinite(far)).toBe(true);
      expect(law.tailMean(0.01)).toBeLessThanOrEqual(far + 1e-9 * Math.abs(far));
      expect(Math.abs(law.cdf(near) + law.survival(near) - 1)).toBeLessThan(1e-6);
    };
    fc.assert(fc.property(fc.tuple(...family.shapes.map(() => share)), check), {
      seed: 1,
      numRuns: 1 + 6 * family.shapes.length,
    });
  });

  test('it fits the S&P 500, and its reported parameters give its log-likelihood', () => {
    const { params, warmStart } = fitFamily(family, index, {});
    expect(warmStart.converged).toBe(true);
    const standard = textbook(
      family.id,
      family.shapes.map(({ name }) => params[name]),
    );
    // An end of the support can be an observation, which rounding must not push outside.
    const inside = (z) => Math.min(standard.upper - 1e-13, Math.max(standard.lower + 1e-13, z));
    const sum = returns.reduce(
      (total, x) => total + standard.logPdf(inside((x - params.location) / params.scale)),
      0,
    );
    expect(sum - returns.length * Math.log(params.scale)).toBeCloseTo(params.logLikelihood, 2);
  });

  test.each([1e-6, 1e9])('its fit at %d times the scale is the same', (factor) => {
    const window = returns.subarray(2000, 2300);
    const [plain, scaled] = [1, factor].map((by) => fitFamily(family, dataOf(window.map((x) => by * x)), {}));
    expect(relativeError(scaled.law.quantile(0.01) / factor, plain.law.quantile(0.01))).toBeLessThan(1e-6);
  });
});

const FITTED_BY_SCIPY = FAMILIES.filter(({ id }) => reference.sp500.logLikelihoods[id]);

test.each(FITTED_BY_SCIPY)('$id has a likelihood on the S&P 500 no worse than SciPy’s', (family) => {
  expect(fitFamily(family, index, {}).params.logLikelihood).toBeGreaterThan(
    reference.sp500.logLikelihoods[family.id] - 0.01,
  );
});
