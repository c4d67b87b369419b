import { describe, expect, test } from 'vitest';
import { forecastResults } from '../../../src-main/engine/methods/forecast.ts';
import { rollMethods } from '../../../src-main/engine/methods/roll.ts';
import { STANDARD_NORMAL } from '../../../src-main/engine/math/normal.ts';
import { gjrProcess } from '../../../src-main/engine/volatility/gjr-process.ts';
import { simulatePaths } from '../../../src-main/engine/volatility/paths.ts';
import { expectRelativelyClose, holding, QUICK, requestFor, resultsOn, SP500 } from './support.ts';

const RETURNS = SP500.slice(3000, 3500);
const MEAN = RETURNS.reduce((sum, value) => sum + value) / RETURNS.length;
const on = (id, horizon, options = {}) =>
  resultsOn(id, RETURNS, { horizon, options: { ...QUICK, ...options } })[0];

test.each(['historical', 'gjr+evt', 'caviar', 'mc-normal'])(
  '%s scales by the square root of time, and says so',
  (id) => {
    const [day, tenDays] = [on(id, 1), on(id, 10)];
    expectRelativelyClose(tenDays.var, Math.sqrt(10) * day.var, 1e-12);
    expectRelativelyClose(tenDays.es, Math.sqrt(10) * day.es, 1e-12);
    expect([day.params.horizonRule, tenDays.params.horizonRule]).toEqual([undefined, 'square-root']);
  },
);

describe('overlapping periods', () => {
  const options = { 'horizon.rule': 'overlapping' };
  const periods = (combine) =>
    Array.from({ length: 491 }, (_, day) => combine(RETURNS.subarray(day, day + 10)));
  const fifthWorst = (values) => -values.sort((a, b) => a - b)[4];

  test("compound the factors' returns", () => {
    const compounded = periods((days) => days.reduce((growth, value) => growth * (1 + value), 1) - 1);
    const result = on('historical', 10, options);
    expectRelativelyClose(result.var, fifthWorst(compounded), 1e-12);
    expect(result.params).toMatchObject({ observations: 491, horizonRule: 'overlapping' });
    expect(result.warnings.join()).toMatch(/only 50 separate/);
  });

  test('add up a bare P&L', () => {
    const [result] = forecastResults(
      'historical',
      { pnl: RETURNS, model: null },
      requestFor(500, { horizon: 10, options }),
    );
    expectRelativelyClose(result.var, fifthWorst(periods((days) => days.reduce((a, b) => a + b))), 1e-12);
  });

  test('need two separate periods', () => {
    expect(resultsOn('normal', RETURNS.slice(0, 19), { horizon: 10, options })[0].reason).toMatch(
      /twice the horizon/,
    );
  });
});

describe('simulated paths', () => {
  const options = { 'horizon.rule': 'paths' };
  const simulate = (parameters, variance) =>
    simulatePaths({
      process: gjrProcess(parameters),
      drift: parameters.mu,
      variance,
      innovations: STANDARD_NORMAL,
      horizon: 10,
      seed: 1,
    });

  test('at constant volatility give the normal law of the sum', () => {
    const law = simulate({ mu: 0.1, omega: 4, alpha: 0, gamma: 0, beta: 0 }, 4);
    expectRelativelyClose(law.quantile(0.01), 1 - 2.326348 * Math.sqrt(40), 0.02);
    expectRelativelyClose(law.tailMean(0.01), 1 - 2.665214 * Math.sqrt(40), 0.02);
  });

  test('have the variance that the recursion expects as it reverts', () => {
    const law = simulate({ mu: 0, omega: 0.1, alpha: 0.05, gamma: 0.1, beta: 0.8 }, 5);
    let squares = 0;
    for (let k = 0.5; k < 100_000; k++) squares += law.quantile(k / 100_000) ** 2 / 100_000;
    expectRelativelyClose(squares, 10 + (4 * (1 - 0.9 ** 10)) / 0.1, 0.03);
  });

  test('follow the seed, and keep an infinite ES infinite', () => {
    const figure = (seed) => resultsOn('gjr+historical', RETURNS, { horizon: 5, seed, options })[0];
    const first = figure(1);
    expect(first.params).toMatchObject({ horizonRule: 'paths', paths: 100_000 });
    expect(figure(1)).toEqual(first);
    expect(figure(2).var).not.toBe(first.var);
    expect(on('ewma+cauchy', 2, options).reason).toMatch(/infinite/);
  });

  test('are asked of a Monte Carlo method itself', () => {
    const result = on('mc-normal', 10, options);
    expect(result.params.horizonRule).toBe('paths');
    expect(result.var).toBeLessThan(0.95 * on('mc-normal', 10).var);
  });
});

test.each([
  ['normal', 'paths'],
  ['caviar', 'paths'],
  ['garch-t', 'overlapping'],
])('%s, which %s does not suit, is scaled with a warning', (id, rule) => {
  const result = on(id, 10, { 'horizon.rule': rule });
  expect(result).toMatchObject({ var: on(id, 10).var, params: { horizonRule: 'square-root' } });
  expect(result.warnings.join()).toMatch(/square root of time/);
});

describe('the mean', () => {
  test.each(['normal', 'var-t', 'var-x', 'cornish-fisher', 'cornish-fisher-corrected'])(
    'mean=zero drops it from %s',
    (id) => {
      expectRelativelyClose(on(id, 1, { mean: 'zero' }).var, on(id, 1).var + MEAN, 1e-12);
    },
  );

  test("mean=zero drops a filter's μ, and leaves historical simulation alone", () => {
    const fitted = on('garch-t', 1);
    expectRelativelyClose(on('garch-t', 1, { mean: 'zero' }).var, fitted.var + fitted.params.mu, 1e-12);
    expect(on('historical', 1, { mean: 'zero' })).toEqual(on('historical', 1));
  });

  test('a relative figure is measured from it, once, whatever `mean` says', () => {
    expectRelativelyClose(
      on('historical', 1, { basis: 'relative' }).es,
      on('historical', 1).es + MEAN,
      1e-12,
    );
    for (const id of ['normal', 'garch-t', 'gjr+normal']) {
      const centred = on(id, 1, { mean: 'zero' }).var;
      expectRelativelyClose(on(id, 1, { basis: 'relative' }).var, centred, 1e-12);
      expectRelativelyClose(on(id, 1, { basis: 'relative', mean: 'zero' }).var, centred, 1e-12);
    }
  });

  test('a backtest keeps to the relative basis between refits', () => {
    const [relative, centred] = [{ basis: 'relative' }, { mean: 'zero' }].map(
      (options) =>
        rollMethods(['garch-t'], holding(RETURNS), requestFor(490, { refit: 5, options }))[0].levels[0].var,
    );
    relative.forEach((figure, day) => expectRelativelyClose(figure, centred[day], 1e-12));
  });
});
