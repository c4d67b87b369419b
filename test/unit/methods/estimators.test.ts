import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matchCubic } from '../../../src-main/engine/estimators/cornish-fisher-corrected.ts';
import { normalCubicLaw } from '../../../src-main/engine/estimators/normal-cubic.ts';
import { splineLaw } from '../../../src-main/engine/estimators/spline-law.ts';
import { normalCdf, normalPdf } from '../../../src-main/engine/math/normal.ts';
import { expectRelativelyClose, resultsOn, SP500 } from './support.ts';

/** Losses of 1 to n, so that the k-th worst is n + 1 − k. */
const ladder = (n) => Float64Array.from({ length: n }, (_, day) => -(day + 1));

describe('historical', () => {
  test.each([
    [500, 0.99, 5],
    [700, 0.99, 7],
    [250, 0.99, 3],
    [1000, 0.975, 25],
    [100, 0.93, 7],
    [50, 0.999, 1],
  ])('%s days at %s take the loss of rank %s', (n, confidence, rank) => {
    expect(resultsOn('historical', ladder(n), { confidences: [confidence] })[0].var).toBe(n + 1 - rank);
  });

  test('ES weights the last day fractionally', () => {
    expect(resultsOn('historical', ladder(250))[0].es).toBeCloseTo((250 + 249 + 0.5 * 248) / 2.5, 12);
  });

  test('warns only at the levels with fewer than 5 days in the tail', () => {
    const warned = (n) =>
      resultsOn(
        'historical',
        ladder(n).map((loss) => loss / 1000),
        { confidences: [0.95, 0.99] },
      ).map((r) => r.warnings.length);
    expect([warned(499), warned(500)]).toEqual([
      [0, 1],
      [0, 0],
    ]);
  });

  test('says where Excel has no exclusive percentile', () => {
    const [result] = resultsOn('historical', ladder(50), { options: { 'historical.quantile': 'excel-exc' } });
    expect(result.warnings.join()).toMatch(/#NUM!/);
  });

  test('equals age weights that do not decay', () => {
    const returns = SP500.slice(0, 500);
    const [plain] = resultsOn('historical', returns);
    const [weighted] = resultsOn('age-weighted', returns, { options: { 'age-weighted.decay': 1 } });
    expect(weighted.var).toBe(plain.var);
    expectRelativelyClose(weighted.es, plain.es, 1e-13);
  });
});

describe('evt', () => {
  const returns = SP500.slice(1760, 2260);

  test('is historical short of its threshold, and its ES still counts the fitted tail', () => {
    const [inside, atThreshold] = resultsOn('evt', returns, { confidences: [0.8, 0.9] });
    const historical = resultsOn('historical', returns, { confidences: [0.8, 0.9] });
    expect(inside.var).toBe(historical[0].var);
    expect(inside.warnings.join()).toMatch(/historical one/);
    expect(atThreshold.var).toBe(atThreshold.params.threshold);
    expectRelativelyClose(2 * inside.es - atThreshold.es, 2 * historical[0].es - historical[1].es, 1e-12);
  });

  test('gives the same fit for a threshold as for the fraction that leads to it', () => {
    const [byShare] = resultsOn('evt', returns);
    expect(resultsOn('evt', returns, { options: { 'evt.threshold': byShare.params.threshold } })).toEqual([
      byShare,
    ]);
  });

  test('holds the shape of evenly spaced losses at its lower bound, and says so', () => {
    const [result] = resultsOn('evt', ladder(500));
    expect(result.params.shape).toBe(-0.5);
    expect(result.warnings.join()).toMatch(/limit of -0.5/);
  });
});

test('a kernel quantile in a gap between days is the lowest point that reaches p', () => {
  const returns = SP500.slice(1000, 1100).with(0, -0.5);
  const [{ var: loss, params }] = resultsOn('kernel', returns);
  expect(loss).toBeCloseTo(0.5 - Math.sqrt(5) * params.bandwidth, 12);
});

describe('a spline that dips', () => {
  // Straight pieces through (0, −0.1), (1, 0.3), (2, 0.1), (3, 0.5) and (4, 0.9).
  const law = splineLaw({
    knots: Float64Array.of(0, 1, 2, 3, 4),
    values: Float64Array.of(-0.1, 0.3, 0.1, 0.5, 0.9),
    curvatures: new Float64Array(5),
  });

  test('has the first crossing for its quantile and the running maximum for its distribution', () => {
    [0.75, 2.75, 4].forEach((x, i) => expect(law.quantile([0.2, 0.4, 0.95][i])).toBeCloseTo(x, 12));
    [0, 0.3, 0.4].forEach((p, i) => expect(law.cdf([0.1, 2, 2.75][i])).toBeCloseTo(p, 12));
    expect(law.tailMean(0.4)).toBeCloseTo((0.3 * 0.625 + 0.1 * 2.625) / 0.4, 12);
  });
});

test('a spline too stiff to reach the tail says so', () => {
  const gainOutlier = SP500.slice(0, 100).with(0, 0.5);
  const [result] = resultsOn('spline', gainOutlier, {
    options: { 'spline.smoothing': 0.01, 'spline.unit': 1 },
  });
  expect(result.warnings.join()).toMatch(/so stiff/);
});

test('the corrected Cornish-Fisher finds any increasing cubic from its moments, taken by quadrature', () => {
  const share = (min) => fc.integer({ min, max: 999 }).map((value) => value / 1000);
  fc.assert(
    fc.property(share(1), share(-999), (height, side) => {
      const cubic = height / 3;
      const quadratic = side * Math.sqrt(3 * cubic * (1 - 3 * cubic));
      const moments = [0, 0, 0];
      for (let z = -16; z <= 16; z += 0.25) {
        const x = z + quadratic * (z * z - 1) + cubic * (z ** 3 - 3 * z);
        [2, 3, 4].forEach((power, k) => (moments[k] += 0.25 * normalPdf(z) * x ** power));
      }
      const found = matchCubic(moments[1] / moments[0] ** 1.5, moments[2] / moments[0] ** 2 - 3);
      expect(found.cubic).toBeCloseTo(cubic, 8);
      expect(found.quadratic).toBeCloseTo(quadratic, 8);
    }),
    { seed: 3, numRuns: 2000 },
  );
  expect([matchCubic(0, -0.1), matchCubic(1, 1), matchCubic(0, 44)]).toEqual([null, null, null]);
});

test('a cubic that turns has the distribution function of all its branches', () => {
  // z³ − 3z ≤ 0 below −√3, and from 0 to √3.
  const law = normalCubicLaw({ linear: 0, quadratic: 0, cubic: 1 });
  expect(law.cdf(0)).toBeCloseTo(0.5, 12);
  // z³ − 3z = 18 only at z = 3.
  expect(law.cdf(18)).toBeCloseTo(normalCdf(3), 12);
});
