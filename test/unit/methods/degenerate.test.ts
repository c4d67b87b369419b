import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ESTIMATORS } from '../../../src-main/engine/estimators/index.ts';
import { forecastAll } from '../../../src-main/engine/methods/forecast.ts';
import { ALL_METHODS, holding, invent, QUICK, requestFor, resultsOn, SP500 } from './support.ts';

const calm = invent(120, (random) => 0.001 * random.normal());

const SAMPLES = {
  'all zero': new Float64Array(120),
  constant: new Float64Array(120).fill(0.001),
  'constant but for rounding': new Float64Array(120).map((_, day) => 1.001 ** (day + 1) / 1.001 ** day - 1),
  'all gains': calm.map((value) => 0.0001 + Math.abs(value)),
  'heavily tied': calm.map((value, day) => (day % 10 === 0 ? Math.sign(value) * 0.01 : 0)),
  'two days': Float64Array.of(-0.01, 0.02),
  'five days': SP500.slice(0, 5),
  'one outlier': calm.with(60, -0.9),
  'one move only': new Float64Array(120).with(3, -0.05),
};

function expectHonest(result) {
  const where = `${result.method} at ${result.confidence}`;
  for (const figure of [result.var, result.es]) {
    if (figure === null) expect(result.reason, where).toMatch(/\.$/);
    else expect(Number.isFinite(figure), where).toBe(true);
  }
  if (result.es !== null)
    expect(result.es, where).toBeGreaterThanOrEqual(result.var - 1e-12 * Math.abs(result.var));
  const numbers = Object.values(result.params).filter((value) => typeof value === 'number');
  expect(numbers.every(Number.isFinite), `${where}: ${JSON.stringify(result.params)}`).toBe(true);
  expect([result.reason, ...result.warnings].join(), where).not.toMatch(/NaN|undefined|Infinity/);
}

test.each(Object.entries(SAMPLES))('every method gives a figure or a reason on: %s', (_, returns) => {
  const request = requestFor(returns.length, { confidences: [0.95, 0.99], options: QUICK });
  forecastAll(ALL_METHODS, holding(returns), request).forEach(expectHonest);
});

test('the estimators and filters give a figure or a reason on any short, tied sample', () => {
  const ids = [
    ...ESTIMATORS.map(({ id }) => id),
    'riskmetrics',
    'garch-t',
    'gjr+evt',
    'ewma+spline',
    'caviar',
  ];
  const day = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -9000, max: 9000 }));
  fc.assert(
    fc.property(fc.array(day, { minLength: 2, maxLength: 90, size: 'max' }), (points) => {
      const request = requestFor(points.length, { confidences: [0.5, 0.9, 0.9999] });
      forecastAll(ids, holding(points.map((value) => value / 1e4)), request).forEach(expectHonest);
    }),
    { seed: 4, numRuns: 120 },
  );
});

describe('the figure or the reason is the right one', () => {
  test('a constant gain is a negative historical VaR, and no spread for a fitted law', () => {
    expect(resultsOn('historical', SAMPLES.constant)[0]).toMatchObject({ var: -0.001, es: -0.001 });
    expect(resultsOn('historical', SAMPLES.constant)[0].warnings.join()).toMatch(/expects a gain/);
    expect(resultsOn('historical', SAMPLES['all zero'])[0].var).toBe(0);
    for (const id of ['normal', 'evt', 'garch-t', 'ewma+historical']) {
      expect(resultsOn(id, SAMPLES['constant but for rounding'])[0].reason).toMatch(/the same on every day/);
    }
  });

  test.each([
    ['kernel', 'heavily tied', /no width/],
    ['evt', 'one move only', /equal to the threshold/],
    ['evt', 'five days', /at least 5 losses/],
    ['var-x', 'one move only', /below the mean/],
    ['gjr-t', 'five days', /at least 30 days/],
    ['garch-t', 'one move only', /stands still/],
    ['caviar', 'all gains', /too few losses/],
    ['cornish-fisher-corrected', 'one outlier', /No monotone/],
  ])('%s on %s', (id, name, reason) => {
    const [result] = resultsOn(id, SAMPLES[name], { confidences: [0.95] });
    expect(result.var).toBeNull();
    expect(result.reason).toMatch(reason);
  });

  test('prices that go stale for a year leave EWMA no volatility to scale by', () => {
    const stale = SP500.slice(0, 500).fill(0, 100);
    expect(resultsOn('ewma+historical', stale)[0].reason).toMatch(/stale prices/);
  });

  test('a density behind a filter does not shrink onto unchanged days unnoticed', () => {
    const illiquid = (still) => SP500.slice(0, 250).map((value, day) => (day % 10 < still ? 0 : value));
    expect(resultsOn('garch+student-t', illiquid(7))[0].reason).toMatch(/Half or more/);
    expect(resultsOn('garch+student-t', illiquid(2))[0].warnings.join()).toMatch(/A tenth or more/);
    expect(resultsOn('garch+historical', illiquid(7))[0].var).toBeGreaterThan(0.01);
  });

  test.each(['garch-t', 'gjr-t'])('the t of %s does not shrink onto unchanged days unnoticed', (id) => {
    const illiquid = (still) => SP500.slice(0, 250).map((value, day) => (day % 10 < still ? 0 : value));
    expect(resultsOn(id, illiquid(6))[0].reason).toMatch(/Half or more/);
    expect(resultsOn(id, illiquid(2))[0].warnings.join()).toMatch(/A tenth or more/);
    expect(resultsOn('garch-normal', illiquid(6))[0].var).toBeGreaterThan(0.01);
  });

  test('an infinite ES leaves the VaR standing', () => {
    const [result] = resultsOn(
      'evt',
      invent(1000, (random) => -(random.uniform() ** -1.3) / 1e7),
    );
    expect(result.params.shape).toBeGreaterThan(1);
    expect(result.var).toBeGreaterThan(0);
    expect(result.es).toBeNull();
    expect(result.reason).toMatch(/infinite/);
  });

  test('plain Cornish-Fisher warns where its cubic is not monotone', () => {
    expect(resultsOn('cornish-fisher', SAMPLES['one outlier'])[0].warnings.join()).toMatch(/not monotone/);
    expect(resultsOn('cornish-fisher', SP500.slice(1760, 2260))[0].warnings).toEqual([]);
  });
});
