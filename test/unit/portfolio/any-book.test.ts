import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toIso } from '#shared/domain/dates.ts';
import { sensitivitiesOf } from '../../../src-main/engine/decisions/sensitivities.ts';
import { INSTRUMENT_TYPES } from '../../../src-main/engine/instruments/registry.ts';
import { priceHistory, qualityReport } from '../../../src-main/engine/portfolio/quality/report.ts';
import { requireScenarios } from '../../../src-main/engine/portfolio/scenarios.ts';
import { bookOf, build, holding, prices, rate, refusalOf, tenor, weekday } from './support.ts';

const rarely = (value) =>
  fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, { arbitrary: value, weight: 1 });
const few = (value) =>
  fc.oneof(
    { arbitrary: fc.constant([]), weight: 2 },
    { arbitrary: fc.array(value, { maxLength: 2 }), weight: 1 },
  );
const id = fc.constantFrom('A', 'B', 'a', 'A.L', '__proto__');
const date = fc.integer({ min: -2, max: 12 }).map((index) => toIso(weekday(index + 5) - 7));
const figure = fc.constantFrom(0, 1, -3, 50, 1234.5);
const levels = fc.array(fc.constantFrom(null, 0, -1, 1, 1.1, 1.2, 1.3, 2, 100), {
  maxLength: 12,
  size: 'max',
});
const currency = rarely(fc.constantFrom('USD', 'EUR', 'GBp'));

const terms = fc.record(
  {
    coupon: fc.constantFrom(0, 4.5, -0.5),
    maturity: fc.constantFrom('2024-01-09', '2024-03-31', '2054-02-28'),
    frequency: fc.constantFrom(1, 2, 12),
    margin: fc.constantFrom(0, 1.5),
    duration: fc.constantFrom(0, 6),
    spreadSeries: id,
    direction: fc.constantFrom('pay', 'receive'),
    start: fc.constantFrom('2023-01-01', '2025-01-01'),
    counterCurrency: fc.constantFrom('USD', 'EUR'),
    contractRate: fc.constantFrom(0.01, 1.1),
    underlying: fc.oneof(id, fc.constant('EURUSD')),
    right: fc.constantFrom('put', 'call'),
    strike: fc.constantFrom(1, 100),
    style: fc.constantFrom('american', 'european'),
    impliedVolatility: fc.constantFrom(0.1, 30),
    volatilitySeries: id,
  },
  { requiredKeys: ['coupon', 'maturity', 'direction', 'right', 'strike'] },
);

const position = fc
  .record({
    id,
    amount: figure,
    type: fc.constantFrom(...INSTRUMENT_TYPES.map((type) => type.id)),
    terms: fc.option(terms, { nil: undefined, freq: 3 }),
    sizedBy: fc.constantFrom('quantity', 'quantity', 'value', 'weight'),
    currency,
    valueCurrency: rarely(fc.constantFrom('USD', 'EUR', 'CHF')),
    multiplier: rarely(fc.constantFrom(0.01, 50)),
    stated: fc.record({ price: rarely(figure), value: rarely(figure), notional: rarely(figure) }),
  })
  .map(({ id, amount, ...fields }) => holding(id, amount, fields));
const series = fc.tuple(
  ...['A', 'B', '__proto__'].map((name) =>
    fc
      .tuple(levels, fc.record({ currency, fromReturns: rarely(fc.constant(true)).map(Boolean) }))
      .map((parts) => prices(name, ...parts)),
  ),
  ...[3, 120].map((months) => levels.map((values) => tenor('USD', months, values, 'par'))),
  ...['EURUSD', 'EURGBP'].map((pair) => levels.map((values) => rate(pair, values))),
);
const fields = fc.record({
  value: rarely(fc.constant(1000)),
  positionsDate: rarely(date),
  choices: fc.record({
    mappings: few(fc.record({ position: id, series: id })),
    proxies: few(fc.record({ position: id, series: id })),
    excludedPoints: few(fc.record({ series: id, date })),
    rescalings: few(fc.record({ series: id, date, factor: fc.constant(0.5) })),
    leftOut: few(id),
    modelled: few(id),
  }),
});

const strictJson = (value) =>
  JSON.stringify(value, (_, each) =>
    typeof each === 'number' && !Number.isFinite(each) ? 'NaN' : ArrayBuffer.isView(each) ? [...each] : each,
  );

test('any book is reviewed without an exception, and is either refused as reviewed or gives finite figures', () => {
  let built = 0;
  const range = fc.record({ from: rarely(date), asOf: rarely(date) });
  fc.assert(
    fc.property(
      fc.array(position, { maxLength: 3 }),
      series,
      fields,
      range,
      (positions, market, rest, settings) => {
        const book = bookOf(positions, market, rest);
        const report = qualityReport(book, { ...settings, window: 3 });
        const charts = report.rows.map(({ key }) => priceHistory(book, settings, key));
        expect(strictJson([report, charts])).not.toMatch(/NaN|undefined|∞/);
        if (report.review.problems.length > 0)
          return void expect(refusalOf(() => build(book, settings))).not.toEqual([]);

        const scenarios = build(book, settings);
        const { pnl, summary, holdings, warnings } = scenarios;
        expect(strictJson([pnl, summary, holdings, warnings])).not.toMatch(/NaN|undefined|∞/);
        expect([summary.value, summary.scenarios]).toEqual([report.review.value, report.review.scenarios]);
        expect(strictJson(sensitivitiesOf(scenarios, book))).not.toMatch(/NaN|undefined|∞/);
        expect(refusalOf(() => requireScenarios(scenarios, pnl.length + 1))).not.toEqual([]);
        built++;
      },
    ),
    { seed: 6, numRuns: 6000 },
  );
  expect(built).toBeGreaterThan(200);
});
