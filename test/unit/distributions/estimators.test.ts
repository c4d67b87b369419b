import { describe, expect, test } from 'vitest';
import { FAMILY_ESTIMATORS } from '../../../src-main/engine/distributions/estimators.ts';
import { FAMILIES, familyById } from '../../../src-main/engine/distributions/registry.ts';
import { fitFamily } from '../../../src-main/engine/fitting/fit-family.ts';
import { integrate } from '../../../src-main/engine/math/quadrature.ts';
import { resolveMethod } from '../../../src-main/engine/methods/registry.ts';
import { sampleOf } from '../../../src-main/engine/sample.ts';
import { dataOf, relativeError, returns } from './support.ts';

const window = dataOf(returns.subarray(2000, 2500));

describe.each(FAMILY_ESTIMATORS)('$id', (estimator) => {
  test('a fit from yesterday’s agrees with one from scratch', () => {
    let previous;
    // The windows take in the crash of October 2008.
    for (const start of [1940, 1941, 1955, 1970]) {
      const sample = sampleOf(returns.subarray(start, start + 250));
      previous = estimator.fit(sample, { options: {}, previous });
      const cold = estimator.fit(sample, { options: {} });
      expect(relativeError(previous.law.quantile(0.01), cold.law.quantile(0.01))).toBeLessThan(2e-4);
    }
  });

  test('it forecasts behind a filter', () => {
    const request = { confidences: [0.99], window: 250, horizon: 1, refit: 1, seed: 1, options: {} };
    const fit = resolveMethod(`ewma+${estimator.id}`).forecast({ pnl: returns, model: null }, request);
    expect(fit.law.quantile(0.01)).toBeLessThan(-0.01);
  });
});

test.each(FAMILIES.filter(({ moments }) => moments))(
  'fit=moments gives $id the sample’s mean and s',
  (family) => {
    const { law, params } = fitFamily(family, window, { fit: 'moments' });
    const { mean, sd } = window.sample.moments;
    const moment = (power) => integrate((p) => ((law.quantile(p) - mean) / sd) ** power, 1e-14, 1 - 1e-14);
    expect(params.fit).toBe('moments');
    expect(moment(1)).toBeCloseTo(0, 7);
    expect(moment(2)).toBeCloseTo(1, 7);
  },
);

test('fit=moments leaves a family with a shape to maximum likelihood', () => {
  expect(fitFamily(familyById('student-t'), window, { fit: 'moments' }).params.fit).toBe('likelihood');
});

test('mean=zero centres a symmetric family on 0, and takes the sample mean from a skewed one', () => {
  const shift = (id) => {
    const [kept, dropped] = [{}, { mean: 'zero' }].map((options) =>
      fitFamily(familyById(id), window, options),
    );
    return { moved: kept.law.quantile(0.01) - dropped.law.quantile(0.01), location: kept.params.location };
  };
  expect(shift('student-t').moved).toBeCloseTo(shift('student-t').location, 14);
  expect(shift('johnson-su').moved).toBeCloseTo(window.sample.moments.mean, 14);
});

test.each(FAMILIES.filter(({ fitting }) => fitting.specialCases))(
  '$id does no worse than its special cases',
  (family) => {
    const logLikelihood = (which) => fitFamily(which, window, {}).params.logLikelihood;
    for (const special of family.fitting.specialCases)
      expect(logLikelihood(family)).toBeGreaterThan(logLikelihood(special.family) - 0.01);
  },
);
