import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forecastAll, forecastResults } from '../../../src-main/engine/methods/forecast.ts';
import { RollCache } from '../../../src-main/engine/methods/roll-cache.ts';
import { rollMethods, shareWork } from '../../../src-main/engine/methods/roll.ts';
import { SlidingOrder } from '../../../src-main/engine/models/sliding-order.ts';
import { sampleOf } from '../../../src-main/engine/sample.ts';
import { DEFAULT_METHODS } from '../../../src-shared/domain/settings.ts';
import { ALL_METHODS, expectRelativelyClose, holding, QUICK, requestFor, SP500 } from './support.ts';

test.each(ALL_METHODS)('%s: changing later days changes no earlier forecast', (id) => {
  const request = requestFor(100, { confidences: [0.95], refit: 2, options: QUICK });
  const returns = SP500.slice(2700, 2804);
  const [plain, shocked] = [returns, returns.slice().fill(-0.2, 101)].map(
    (each) => rollMethods([id], holding(each), request)[0],
  );
  // Forecast 1 is for day 101, the first that was changed; forecast 2 has seen it.
  for (const figure of ['var', 'es']) {
    expect(shocked.levels[0][figure].slice(0, 2)).toEqual(plain.levels[0][figure].slice(0, 2));
  }
  expect(shocked.pit[0]).toBe(plain.pit[0]);
  expect(shocked.levels[0].var[2]).not.toBe(plain.levels[0].var[2]);
});

describe('a warm-started backtest agrees with cold fits', () => {
  const ids = [...DEFAULT_METHODS.filter((id) => id !== 'mc-copula'), 'var-t', 'garch-normal', 'gjr-t'];

  test.each([
    { what: 'the crash of 2008', start: 1650, window: 500, sign: 1 },
    {
      what: 'a short book in a calm, whose likelihoods have several maxima',
      start: 950,
      window: 250,
      sign: -1,
    },
  ])('through $what', ({ start, window, sign }) => {
    const returns = SP500.slice(start, start + window + 120);
    const request = requestFor(window);
    const rolled = rollMethods(ids, holding(returns, sign), request);
    for (let day = 3; day < 120; day += 4) {
      forecastAll(ids, holding(returns.subarray(0, window + day), sign), request).forEach((cold, k) => {
        for (const figure of ['var', 'es']) {
          const warm = rolled[k].levels[0][figure][day];
          if (cold[figure] === null) expect(Number.isFinite(warm)).toBe(false);
          else expectRelativelyClose(warm, cold[figure], 1e-5, `${cold.method} on day ${day}`);
        }
      });
    }
  });
});

describe('between refits', () => {
  const returns = SP500.slice(1900, 2210);
  const history = holding(returns);
  const varOf = (id, refit) => rollMethods([id], history, requestFor(300, { refit }))[0].levels[0].var;
  const coldOn = (id, day) =>
    forecastResults(id, holding(returns.subarray(0, 300 + day)), requestFor(300))[0];

  test('an unconditional forecast stands', () => {
    const daily = varOf('normal', 1);
    expect([...varOf('normal', 4)]).toEqual([0, 0, 0, 0, 4, 4, 4, 4, 8, 8].map((day) => daily[day]));
  });

  test('a filter keeps its parameters and residuals, and updates its volatility', () => {
    const { params, var: first } = coldOn('gjr+evt', 4);
    const { mu, omega, alpha, gamma, beta, volatility } = params;
    const rolled = varOf('gjr+evt', 4);
    let variance = volatility ** 2;
    for (let day = 4; day < 8; day++) {
      expectRelativelyClose(rolled[day], ((first + mu) / volatility) * Math.sqrt(variance) - mu, 1e-6);
      const shock = returns[300 + day] - mu;
      variance = omega + (alpha + (shock < 0 ? gamma : 0)) * shock ** 2 + beta * variance;
    }
  });

  test('CAViaR runs its recursion on', () => {
    const { params, var: first } = coldOn('caviar', 0);
    const reaction =
      params.gainSlope * Math.max(0, returns[300]) + params.lossSlope * Math.max(0, -returns[300]);
    expectRelativelyClose(
      varOf('caviar', 10)[1],
      params.constant + params.persistence * first + reaction,
      1e-12,
    );
  });
});

test('days without a forecast are counted, with the reason, and the backtest goes on', () => {
  const returns = SP500.slice(0, 40).fill(0, 0, 25);
  const [{ gaps, levels, pit }] = rollMethods(['normal'], holding(returns), requestFor(20));
  expect(gaps).toEqual({ days: 6, reason: 'The P&L is the same on every day of the window.' });
  expect([...levels[0].var].map(Number.isNaN)).toEqual([...pit].map((_, day) => day < 6));
});

test('a warning says on how many fits it held, unless it held on all', () => {
  const [always, sometimes] = rollMethods(
    ['historical', 'cornish-fisher'],
    holding(SP500.slice(0, 700)),
    requestFor(100),
  );
  expect(always.warnings).toEqual([expect.stringMatching(/^Fewer than 5 of the 100 days/)]);
  expect(sometimes.warnings).toEqual([expect.stringMatching(/^In \d+ of 600 fits: The Cornish-Fisher/)]);
});

test('how the methods are split into jobs changes no figure', () => {
  const history = holding(SP500.slice(2000, 2290));
  const request = requestFor(250, { confidences: [0.95, 0.99], refit: 3, options: QUICK });
  const together = rollMethods(DEFAULT_METHODS, history, request);
  expect(DEFAULT_METHODS.flatMap((id) => rollMethods([id], history, request))).toEqual(together);

  const groups = shareWork(DEFAULT_METHODS);
  expect(groups.flat().sort()).toEqual([...DEFAULT_METHODS].sort());
  expect(groups[0]).toEqual(['mc-copula']);
  expect(groups).toContainEqual(['gjr+historical', 'gjr+evt']);
});

test('a sliding order equals a fresh sort, whatever the ties and steps', () => {
  const series = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 400, maxLength: 400 });
  fc.assert(
    fc.property(
      series,
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 1, max: 40 }),
      (values, size, step) => {
        const sliding = new SlidingOrder();
        for (let start = 0; start + size <= 400 && start < 5 * step; start += step) {
          // Negating every third window makes the last order as wrong as it can be.
          const window = Float64Array.from(values.slice(start, start + size), (x) =>
            start % 3 === 2 ? 0 - x : x,
          );
          const [slid, fresh] = [sliding.sample(window, start), sampleOf(window)];
          expect([slid.sorted.join(), slid.order.join()]).toEqual([fresh.sorted.join(), fresh.order.join()]);
        }
      },
    ),
    { seed: 2, numRuns: 60 },
  );
});

describe('the backtest cache', () => {
  const returns = SP500.slice(2000, 2400);
  const request = requestFor(250, { refit: 3, options: QUICK });
  const newCache = () => new RollCache((law) => law.quantile(0.001));

  function rollCounting(cache, ids, history, changes = {}) {
    let days = 0;
    const rolled = cache.roll(ids, history, { ...request, ...changes, progress: () => days++ });
    expect(rolled).toEqual(newCache().roll(ids, history, { ...request, ...changes }));
    return days;
  }

  test('makes a repeat free and a new day cost one window, with the figures of a fresh run', () => {
    const cache = newCache();
    const ids = ['historical', 'gjr+evt', 'student-t'];
    const costs = [378, 378, 379, 400].map((days) =>
      rollCounting(cache, ids, holding(returns.subarray(0, days))),
    );
    expect(costs).toEqual([128, 0, 1, 21]);
  });

  test('rolls afresh when an earlier day, a setting or the length has changed', () => {
    const cache = newCache();
    rollCounting(cache, ['normal'], holding(returns));
    expect(rollCounting(cache, ['normal'], holding(returns), { options: { mean: 'zero' } })).toBe(150);
    expect(rollCounting(cache, ['normal'], holding(returns.with(7, 0)))).toBe(150);
    expect(rollCounting(cache, ['normal'], holding(returns.with(7, 0).subarray(0, 390)))).toBe(140);
  });

  test('reuses a simulation only on the very same factors', () => {
    const cache = newCache();
    const history = holding(returns.subarray(0, 256));
    const costs = [history, history, holding(history.pnl)].map((each) =>
      rollCounting(cache, ['mc-normal'], each),
    );
    expect(costs).toEqual([6, 0, 6]);
  });
});
