// A book with enough options that their scenarios are gathered in batches, and their expiries share their work.
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '#shared/domain/settings.ts';
import { forecastResults } from '../../../src-main/engine/methods/forecast.ts';
import { rollMethods } from '../../../src-main/engine/methods/roll.ts';
import { runsPerBatch } from '../../../src-main/engine/scenarios/batch.ts';
import { movesOf, sliceOf } from '../../../src-main/engine/scenarios/factor-model.ts';
import { revalue } from '../../../src-main/engine/scenarios/revalue.ts';
import { holding } from '../portfolio/support.ts';
import { contract, measured, pair, series, walk, zeroCurve, quantLib } from './support.ts';

const [CURVE] = Object.keys(quantLib.curves);
const shifts = (seed) => walk(seed, 1, 0.05).map((level) => level - 1);
/** Its pillars move apart, so that reading the wrong one shows. */
const curveOf = (currency, seed) =>
  quantLib.years.map((_, pillar) => zeroCurve(CURVE, shifts(seed + pillar), currency)[pillar]);
const MARKET = [
  series('ALDR', walk(1, 100, 0.015)),
  series('BRKN', walk(2, 100, 0.02)),
  series('CEDR', walk(3, 100, 0.01), 'EUR'),
  series('STILL', [...walk(4, 100, 0.01, 20), ...Array(280).fill(100)]),
  series('VIX', walk(5, 20, 0.05)),
  series('VSTOXX', walk(6, 20, 0.05)),
  pair('EURUSD', walk(7, 1.1, 0.005)),
  curveOf('USD', 10),
  curveOf('EUR', 30),
];

/** Each differs in one respect from the one before, which has the same expiry. */
const VARIANTS = [
  { underlying: 'ALDR', volatilitySeries: 'VIX' },
  { underlying: 'BRKN', volatilitySeries: 'VIX', style: 'american' },
  { underlying: 'BRKN', volatilitySeries: 'VSTOXX', strike: 90 },
  { underlying: 'STILL', style: 'american' },
  { underlying: 'CEDR' },
  { underlying: 'EURUSD', strike: 1.1, impliedVolatility: 9 },
  { underlying: 'ALDR', right: 'call' },
];
const options = ['2024-05-17', '2026-09-18'].flatMap((maturity) =>
  VARIANTS.map((terms, at) =>
    contract(
      `O${at} ${maturity}`,
      terms.underlying === 'EURUSD' ? 'fx-option' : 'option',
      at % 2 ? -20 : 30,
      { right: 'put', strike: 100, style: 'european', impliedVolatility: 30, maturity, ...terms },
      { currency: terms.underlying === 'CEDR' ? 'EUR' : 'USD' },
    ),
  ),
);
const { scenarios } = measured(
  [...options, holding('ALDR', 2000), contract('B', 'bond', 1e5, { coupon: 4, maturity: '2034-03-15' })],
  MARKET,
);
const { model } = scenarios;

test('options that are priced together make what each makes alone', () => {
  const alone = model.positions.map((position) => revalue([position], movesOf(model, 1, 300)));
  revalue(model.positions, movesOf(model, 1, 300)).forEach((pnl, day) =>
    expect(pnl).toBeCloseTo(
      alone.reduce((sum, each) => sum + each[day], 0),
      8,
    ),
  );
});

describe.each(['filtered-factors', 'mc-copula', 'mc-t-copula', 'mc-normal'])('%s', (id) => {
  const request = { ...DEFAULT_SETTINGS, window: 250, confidences: [0.99], options: { 'mc.draws': 1000 } };

  test.each([1, 3])(
    'refitted every %i days, a day of its backtest is that day’s forecast to the last bit',
    (refit) => {
      expect(runsPerBatch(model.positions, model.factors.length, 1000)).toBeGreaterThan(1);
      const [{ levels }] = rollMethods([id], scenarios, { ...request, refit });
      expect(levels[0].var).toHaveLength(50);
      for (let day = 0; day < 50; day += refit) {
        const [forecast] = forecastResults(id, sliceOf(scenarios, day, day + 250), request);
        expect(forecast.var).toBeGreaterThan(0);
        expect([levels[0].var[day], levels[0].es[day]]).toEqual([forecast.var, forecast.es]);
      }
    },
  );
});
