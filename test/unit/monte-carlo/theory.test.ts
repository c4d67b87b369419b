import { describe, expect, test } from 'vitest';
import { varX } from '../../../src-main/engine/estimators/var-x.ts';
import { studentTLaw } from '../../../src-main/engine/math/student-t.ts';
import { designFor } from '../../../src-main/engine/monte-carlo/design.ts';
import { choleskyLoadings } from '../../../src-main/engine/monte-carlo/loadings.ts';
import { simulatedBookOf } from '../../../src-main/engine/monte-carlo/simulated-book.ts';
import { momentsOf, sampleOf } from '../../../src-main/engine/sample.ts';
import { modelOf, position } from '../factor-models.ts';
import { contextOf, estimator, figuresAt, fitModel, inventReturns, wholeWindow, simulate } from './models.ts';

const METHODS = ['mc-normal', 'mc-copula', 'mc-t-copula'];
const Z_99 = 2.3263478740408408;
const few = { options: { 'mc.draws': 4000 } };
const expectRatio = (actual, expected, tolerance) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);

/** Equal parts of two factors with unit variance and correlation 0.4. */
function twoUnitFactors(degrees, steps = 1) {
  const margin = { mean: 0, sd: 1, degrees };
  return simulate({
    joint: {
      margins: [margin, margin],
      logarithmic: true,
      loadings: choleskyLoadings(Float64Array.of(1, 0.4, 0.4, 1), 2),
      copulaDegrees: degrees,
    },
    book: simulatedBookOf(modelOf([[], []], null, 'log')),
    design: designFor(1, 100_000),
    steps,
  });
}

describe('closed forms', () => {
  test('two unit normals with correlation 0.4 have a 99% VaR of 1.9464', () => {
    const law = twoUnitFactors(Infinity);
    expect(-law.quantile(0.01)).toBeCloseTo(1.9464, 3);
    expect(-law.tailMean(0.01)).toBeCloseTo(Math.sqrt(0.7) * 2.665214, 3);
    expect(law.cdf(0)).toBeCloseTo(0.5, 4);
  });

  test('four daily steps of them double it', () => {
    expectRatio(-twoUnitFactors(Infinity, 4).quantile(0.01), 2 * 1.9464, 2e-4);
  });

  test.each([3, 4.6, 20])('t margins under a t copula of the same %f degrees sum to a t', (degrees) => {
    const law = twoUnitFactors(degrees);
    const scale = Math.sqrt((0.7 * (degrees - 2)) / degrees);
    for (const p of [0.05, 0.01, 0.0001]) {
      expectRatio(law.quantile(p), scale * studentTLaw(degrees).quantile(p), 1e-3);
      expectRatio(law.tailMean(p), scale * studentTLaw(degrees).tailMean(p), 1e-3);
    }
  });

  test.each([1, 10])('one share under Brownian motion is lognormal after %i days', (horizon) => {
    const [returns] = inventReturns({ factors: 1, days: 250, volatility: 0.04 });
    const { mean, sd } = momentsOf(returns.map(Math.log1p));
    const { law } = fitModel('mc-normal', modelOf([returns]), { horizon });
    expectRatio(law.quantile(0.01), Math.expm1(horizon * mean - Z_99 * sd * Math.sqrt(horizon)), 1e-4);
  });

  test.each(['mc-copula', 'mc-t-copula'])('%s of one share, or of copies of it, is var-x', (id) => {
    const [returns] = inventReturns({ factors: 1, days: 500 });
    const expected = varX.fit(sampleOf(returns), contextOf()).law;
    for (const copies of [1, 3, 60]) {
      const { law } = fitModel(id, modelOf(new Array(copies).fill(returns)), {
        options: { 'mc.draws': 20_000 },
      });
      expectRatio(law.quantile(0.01), expected.quantile(0.01), 1e-3);
      expectRatio(law.tailMean(0.01), expected.tailMean(0.01), 1e-3);
    }
  });
});

describe.each(METHODS)('%s', (id) => {
  const columns = inventReturns({ factors: 3, days: 250 });
  const constant = (value) => new Float64Array(250).fill(value);

  test('a perfect hedge has no risk', () => {
    const model = modelOf([columns[0], columns[0]], [position(1e6, 0), position(-1e6, 1)]);
    expect(Math.abs(fitModel(id, model, few).law.tailMean(0.01))).toBeLessThan(1);
  });

  test('a constant factor adds its sure gain and no risk', () => {
    const risky = [position(1, 0), position(2, 1)];
    const without = figuresAt(fitModel(id, modelOf(columns.slice(0, 2), risky)));
    const model = modelOf([columns[0], columns[1], constant(0.001)], [...risky, position(10, 2)]);
    expect(Math.abs(figuresAt(fitModel(id, model)).var - (without.var - 0.01))).toBeLessThan(
      4 * without.varError,
    );
  });

  test('books that cannot move have a VaR of zero', () => {
    for (const model of [modelOf([constant(0)]), modelOf([], [position(5, null, null, 'cash')])]) {
      const { law, notesAt } = fitModel(id, model, few);
      expect(Math.abs(law.tailMean(0.01))).toBe(0);
      expect(notesAt(0.01).params.varRelativeSamplingError).toBeNull();
    }
  });

  test.each([1e-6, 1e9])('scaling the book by %f scales the figures', (scale) => {
    const bookOf = (size) => modelOf(columns, [position(3 * size, 0, 2), position(-size, 1, 2, 'future')]);
    expectRatio(
      fitModel(id, bookOf(scale), few).law.tailMean(0.01),
      scale * fitModel(id, bookOf(1), few).law.tailMean(0.01),
      1e-6,
    );
  });

  test('mean=zero drops the drift', () => {
    const drifting = modelOf([columns[0].map((value) => value + 0.02)]);
    expect(fitModel(id, drifting, few).law.tailMean(1)).toBeGreaterThan(0.015);
    expect(fitModel(id, drifting, { options: { mean: 'zero' } }).law.tailMean(1)).toBeCloseTo(0, 5);
  });

  test('the seed alone decides the figure, whatever was simulated before', () => {
    const figure = (seed) => fitModel(id, modelOf(columns), { ...few, seed }).law.tailMean(0.01);
    const first = figure(5);
    fitModel(id, modelOf(inventReturns({ factors: 9, days: 40 })), { ...few, seed: 5, horizon: 2 });
    expect(figure(5)).toBe(first);
    expect(figure(6)).not.toBe(first);
    expect(figure(5)).toBe(first);
  });

  test('a total loss has no log return, and the reason names the instrument', () => {
    const model = modelOf([columns[0], columns[1].with(100, -1)], null, 'log');
    expect(fitModel(id, model, few).reason).toMatch(/^F1 falls by 100%/);
  });

  test('progress rises to 1', () => {
    const seen = [];
    fitModel(id, modelOf(columns), { ...few, horizon: 3, progress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.length).toBeGreaterThan(5);
    expect(seen.at(-1)).toBe(1);
  });

  test('the convergence plot ends at the figure, inside a narrowing band', () => {
    const model = modelOf(columns);
    const fit = fitModel(id, model);
    const [line, above] = estimator(id).diagnose(wholeWindow(model), fit, contextOf())[0].series;
    const final = -fit.law.quantile(0.01);
    expect(line.x.at(-1)).toBe(100_000);
    expect(line.y.at(-1)).toBe(final);
    expect(above.y[0] - final).toBeGreaterThan(5 * (above.y.at(-1) - final));
    line.y.forEach((figure, i) => expect(Math.abs(figure - final)).toBeLessThan(2 * (above.y[i] - final)));
  });
});

describe('copulas', () => {
  test.each([
    [4, 3.4, 4.6],
    [10, 8, 14],
    [Infinity, 33, 100],
  ])('a t copula of %f degrees is recovered', (degrees, least, most) => {
    const { params } = fitModel(
      'mc-t-copula',
      modelOf(inventReturns({ factors: 8, days: 2000, degrees })),
      few,
    );
    expect(params.copulaNu).toBeGreaterThanOrEqual(least);
    expect(params.copulaNu).toBeLessThanOrEqual(most);
  });

  test('factors that crash together raise the ES of a diversified book', () => {
    const model = modelOf(inventReturns({ factors: 30, days: 500, degrees: 4, correlation: 0.1 }));
    const es = (id) => figuresAt(fitModel(id, model, few)).es;
    expect(es('mc-t-copula')).toBeGreaterThan(1.25 * es('mc-copula'));
  });

  test('a long position cannot lose more than itself along a path', () => {
    const model = modelOf(inventReturns({ factors: 1, days: 250, volatility: 0.15, degrees: 3 }));
    expect(fitModel('mc-copula', model, { ...few, horizon: 20 }).law.quantile(1e-9)).toBe(-1);
  });

  test('a price that hardly ever falls gets the heaviest tail, with a warning', () => {
    const fit = fitModel('mc-copula', modelOf([new Float64Array(100).with(40, -0.05)]), few);
    expect(fit.params.marginNuLowest).toBe(3);
    expect(fit.warnings).toEqual([expect.stringMatching(/^F0: fewer than four returns/)]);
  });

  test('too short a window, and prices beyond single precision, are not available', () => {
    expect(fitModel('mc-copula', modelOf(inventReturns({ factors: 2, days: 9 }))).reason).toMatch(
      /at least 10 days/,
    );
    const absurd = modelOf(inventReturns({ factors: 2, days: 50, volatility: 1e30 }), [position(1, 0, 1)]);
    expect(fitModel('mc-copula', absurd, few).reason).toMatch(/too large/);
  });
});
