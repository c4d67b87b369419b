import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { placed } from '../../../src-main/engine/fitting/distribution.ts';
import { familyById } from '../../../src-main/engine/distributions/registry.ts';
import { assessFamily } from '../../../src-main/engine/fitting/assess.ts';
import { bootstrapFamily } from '../../../src-main/engine/fitting/bootstrap.ts';
import { condense } from '../../../src-main/engine/fitting/condense.ts';
import { goodnessOfFit } from '../../../src-main/engine/fitting/goodness.ts';
import { splitFamilies } from '../../../src-main/engine/fitting/split.ts';
import { summarise } from '../../../src-main/engine/fitting/summary.ts';
import { andersonDarlingPValue, kolmogorovPValue } from '../../../src-main/engine/fitting/table-p-values.ts';
import { augmentedDickeyFuller, dickeyFullerPValue } from '../../../src-main/engine/fitting/unit-root.ts';
import { closes, dataOf, reference, relativeError, returns, simulate, textbook } from './support.ts';

const { sp500 } = reference;
const { sample } = dataOf(returns);

describe('describing a sample', () => {
  test('moments and Jarque-Bera agree with SciPy', () => {
    const { skewness, kurtosis, jarqueBera } = summarise(sample);
    expect(skewness).toBeCloseTo(sp500.skewness, 10);
    expect(kurtosis).toBeCloseTo(sp500.kurtosis, 10);
    expect(jarqueBera.statistic).toBeCloseTo(sp500.jarqueBera, 6);
  });

  test('Dickey-Fuller agrees with NumPy’s regressions, and tells returns from prices', () => {
    const [ofReturns, ofPrices] = [returns, closes.map(Math.log)].map(augmentedDickeyFuller);
    expect(ofReturns).toEqual({
      lags: sp500.adf.lags,
      statistic: expect.closeTo(sp500.adf.statistic, 8),
      pValue: 0,
    });
    expect(ofPrices).toMatchObject({
      lags: sp500.adfOfLogPrices.lags,
      statistic: expect.closeTo(sp500.adfOfLogPrices.statistic, 8),
    });
    expect(ofPrices.pValue).toBeGreaterThan(0.1);
  });

  test('constant, short and periodic samples have reasons in place of tests', () => {
    expect(summarise(dataOf([2, 2, 2]).sample)).toMatchObject({
      sd: 0,
      kurtosis: null,
      jarqueBera: { statistic: null },
    });
    expect(augmentedDickeyFuller(returns.subarray(0, 9)).reason).toContain('at least 10');
    expect(augmentedDickeyFuller(returns.map((_, i) => i % 2)).reason).toContain('exact pattern');
  });
});

// Published asymptotic critical values: Dickey-Fuller with a constant, Kolmogorov's, and Anderson and Darling's.
test.each([
  [0.1, -2.567, 1.224, 1.933],
  [0.05, -2.862, 1.358, 2.492],
  [0.01, -3.43, 1.628, 3.878],
])('the table p-values are %d at their critical values', (p, tau, kolmogorov, andersonDarling) => {
  expect(dickeyFullerPValue(tau)).toBeCloseTo(p, 3);
  expect(kolmogorovPValue(kolmogorov / 1e4, 1e8)).toBeCloseTo(p, 3);
  expect(andersonDarlingPValue(andersonDarling)).toBeCloseTo(p, 3);
});

describe('goodness of fit', () => {
  test('agrees with SciPy, and with the defining integrals of Anderson-Darling', () => {
    const expected = sp500.studentT;
    const found = goodnessOfFit(
      placed(textbook('student-t', [expected.nu]), 0, expected.scale),
      sample.sorted,
      3,
    );
    expect(found.ad.statistic).toBeCloseTo(expected.ad, 6);
    expect(found.leftTailAd.statistic).toBeCloseTo(expected.leftTailAd, 6);
    expect(found.ks.statistic).toBeCloseTo(expected.ks[0], 12);
    expect(found.ks.pValue).toBeCloseTo(expected.ks[1], 2);
    expect([found.chiSquared.statistic, found.chiSquared.pValue]).toEqual(
      expected.chiSquared.map((value) => expect.closeTo(value, 9)),
    );
  });

  test('Anderson-Darling stays exact where a probability underflows', () => {
    // For the Gumbel, ln F(−8) = −e⁸.
    const { statistic } = goodnessOfFit(textbook('gumbel-max', []), Float64Array.of(-8), 0).leftTailAd;
    expect(relativeError(statistic, Math.exp(8) - 1.5)).toBeLessThan(1e-8);
  });

  test('Anderson-Darling is not available where the fit rules an observation out', () => {
    const result = assessFamily(familyById('uniform'), dataOf(returns), {
      confidences: [0.99],
      options: { fit: 'moments' },
    });
    expect(result).toMatchObject({
      logLikelihood: null,
      aic: null,
      ad: { statistic: null },
      ks: { statistic: expect.any(Number) },
    });
    expect(result.warnings.join()).toContain('rules out');
  });
});

describe('the bootstrap', () => {
  const request = { options: {}, seed: 1, replicates: 999 };
  const normal = familyById('normal');

  test('corrects the lenient table p-value to that of Stephens’s table for a fitted normal', () => {
    // With both parameters fitted, A² = 0.631 is the 10% point and 1.035 the 1% point.
    const between = Array.from({ length: 200 }, (_, seed) =>
      dataOf(simulate(textbook('normal', []), 100, seed)),
    )
      .map((data) => ({ data, ad: assessFamily(normal, data, { confidences: [], options: {} }).ad }))
      .find(({ ad }) => ad.statistic > 0.72 && ad.statistic < 0.9);
    const { pValues } = bootstrapFamily(normal, between.data, request);
    expect(between.ad.pValue).toBeGreaterThan(0.4);
    expect(pValues.ad).toBeGreaterThan(0.01);
    expect(pValues.ad).toBeLessThan(0.1);
  });

  test('gives the least p-value to a family that is plainly wrong', () => {
    expect(bootstrapFamily(normal, dataOf(returns), { ...request, replicates: 19 }).pValues).toEqual({
      leftTailAd: 0.05,
      ad: 0.05,
      ks: 0.05,
      chiSquared: 0.05,
    });
  });
});

test('the split judges each part on its own days, and the held-out days by the in-sample fit', () => {
  const laplace = familyById('laplace');
  const [{ inSample, outOfSample, heldOut }] = splitFamilies([laplace], returns, {});
  const [early, late] = [returns.subarray(0, 2000), returns.subarray(500)].map((values) =>
    assessFamily(laplace, dataOf(values), { confidences: [], options: {} }),
  );
  expect([inSample.ks, outOfSample.ks]).toEqual([early.ks.statistic, late.ks.statistic]);
  const { location, scale } = early.params;
  const loss = returns
    .subarray(2000)
    .reduce((sum, x) => sum + Math.log(2 * scale) + Math.abs(x - location) / scale, 0);
  expect(heldOut.aic).toBeCloseTo(2 * loss, 8);
});

test('condensing keeps the extremes and the first five moments of any sample', () => {
  const samples = fc.array(fc.integer({ min: -300, max: 300 }), {
    minLength: 2,
    maxLength: 400,
    size: 'max',
  });
  fc.assert(
    fc.property(samples, (ticks) => {
      const sorted = Float64Array.from(ticks, (tick) => tick / 100).sort();
      const { values, weights } = condense(sorted, 0, 0.5, 0.3);
      expect([values[0], values.at(-1)]).toEqual([sorted[0], sorted.at(-1)]);
      for (let power = 0; power <= 5; power++) {
        const condensed = values.reduce((sum, x, i) => sum + weights[i] * x ** power, 0);
        expect(condensed).toBeCloseTo(
          sorted.reduce((sum, x) => sum + x ** power, 0),
          6,
        );
      }
    }),
    { seed: 1 },
  );
});
