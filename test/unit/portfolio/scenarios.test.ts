import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resized } from '#shared/domain/book.ts';
import { toDay, toIso } from '#shared/domain/dates.ts';
import { requireScenarios } from '../../../src-main/engine/portfolio/scenarios.ts';
import { seriesBook } from '../../../src-main/engine/portfolio/series-book.ts';
import { positionPnl } from '../../../src-main/engine/scenarios/revalue.ts';
import reference from '../../fixtures/portfolio/numpy.json' with { type: 'json' };
import { bookOf, build, codes, holding, prices, quiet, rate, refusalOf, rounded } from './support.ts';

describe('against NumPy (scripts/reference/portfolio.py)', () => {
  const dated = (byDate) => ({
    days: Int32Array.from(Object.keys(byDate), toDay),
    values: Float64Array.from(Object.values(byDate)),
  });
  const series = [
    ...Object.entries(reference.prices).map(([id, byDate]) => prices(id, [], dated(byDate))),
    ...Object.entries(reference.rates).map(([pair, byDate]) => ({ ...rate(pair, []), ...dated(byDate) })),
  ];

  test.each(reference.cases)(
    'in $base with $settings.returns returns',
    ({ base, held, settings, value, days, pnl }) => {
      const positions = reference.positions.filter(({ id }) => held.includes(id));
      const scenarios = build(
        bookOf(
          positions.map(({ id, amount, ...rest }) => holding(id, amount, rest)),
          series,
          { base },
        ),
        settings,
      );
      expect(Array.from(scenarios.days, toIso)).toEqual(days);
      expect(scenarios.summary.value / value).toBeCloseTo(1, 12);
      const largest = Math.max(...pnl.map(Math.abs));
      pnl.forEach((amount, day) => expect((scenarios.pnl[day] - amount) / largest).toBeCloseTo(0, 11));
    },
  );
});

describe('the calendar', () => {
  test('takes dates from what is held alone, and counts what is carried forward', () => {
    const series = [
      prices('A', [10, null, 11, 12]),
      prices('B', [5, null, null, 6]),
      prices('C', [1, 2, 3, 4, 5]),
    ];
    const { days, pnl, summary } = build(bookOf([holding('A', 1), holding('B', 1), holding('C', 0)], series));
    expect(Array.from(days, toIso)).toEqual(['2024-01-03', '2024-01-04']);
    expect(rounded(pnl)).toEqual(rounded([1.2, 12 / 11 + 1.2]));
    expect(summary).toMatchObject({ asOf: '2024-01-04', carriedForward: 1, holdings: 2 });
  });

  test.each([
    [5, []],
    [6, ['gap']],
  ])('a run of %i carried prices gives the warnings %j', (length, expected) => {
    const gappy = quiet(30).map((value, index) => (index >= 10 && index < 10 + length ? null : value));
    const book = bookOf([holding('A', 1), holding('B', 1)], [prices('A', quiet(30)), prices('B', gappy)]);
    expect(codes(build(book).warnings)).toEqual(expected);
  });

  test('starts where a late rate starts, and names that rate when too little is left', () => {
    const late = quiet(40, 1.1).map((value, index) => (index < 30 ? null : value));
    const scenarios = build(
      bookOf([holding('A', 1, { currency: 'EUR' })], [prices('A', quiet(40)), rate('EURUSD', late)]),
    );
    expect(scenarios.pnl).toHaveLength(9);
    expect(scenarios.warnings).toMatchObject([{ code: 'short-history', instrument: 'EURUSD' }]);
    expect(() => requireScenarios(scenarios, 20)).toThrow(
      /EURUSD starts on 2024-02-12.* 9 daily returns.* 20 are needed/,
    );
  });

  test('warns of a price and a rate that stop before the as-of date', () => {
    const series = [prices('A', quiet(40)), prices('B', quiet(20)), rate('EURUSD', quiet(25, 1.1))];
    const { warnings } = build(bookOf([holding('A', 1, { currency: 'EUR' }), holding('B', 1)], series));
    expect(warnings.map(({ code, instrument }) => `${code} ${instrument}`)).toEqual([
      'stopped EURUSD',
      'stopped B',
    ]);
    expect(warnings[1].message).toContain('no price after 2024-01-26');
  });

  test('says so when the prices end well before the as-of date', () => {
    const { summary, warnings } = build(bookOf([holding('A', 1)], [prices('A', quiet(10))]), {
      asOf: '2024-06-28',
    });
    expect([summary.asOf, codes(warnings)]).toEqual(['2024-01-12', ['as-of-earlier']]);
  });

  test('names every history that is too short, and none that is long enough', () => {
    const from = (first) => quiet(30).map((value, index) => (index < first ? null : value));
    const series = [prices('A', from(0)), prices('B', from(15)), prices('C', from(25))];
    const scenarios = build(
      bookOf(
        series.map(({ id }) => holding(id, 1)),
        series,
      ),
    );
    expect(refusalOf(() => requireScenarios(scenarios, 20)).map(({ instrument }) => instrument)).toEqual([
      'C',
      'B',
    ]);
    expect(() => requireScenarios(scenarios, 4)).not.toThrow();
    expect(() => requireScenarios(scenarios, 5)).toThrow('C starts');
  });
});

describe('books that are easy to get wrong', () => {
  test('a short whose price triples loses twice its size, or ln 3 times under log returns', () => {
    const book = bookOf([holding('A', -100, { sizedBy: 'value' })], [prices('A', [1, 3])]);
    expect(rounded(build(book).pnl)).toEqual([-200]);
    expect(build(book, { returns: 'log' }).pnl[0]).toBeCloseTo(-100 * Math.log(3), 10);
    expect(codes(build(book).warnings)).toContain('value-not-positive');
  });

  test('a future that loses more than all has no log return', () => {
    const future = holding('F', 1, { type: 'future', currency: 'EUR', multiplier: 1 });
    const book = bookOf([future], [prices('F', [100, 1]), rate('EURUSD', [1, 1.1])]);
    expect(refusalOf(() => build(book, { returns: 'log' }))).toMatchObject([
      { instrument: 'F', date: '2024-01-02' },
    ]);
  });

  test('a zero or negative price is passed over with a warning, but refused as the last price', () => {
    const scenarios = build(bookOf([holding('A', 1)], [prices('A', [10, 0, -3, 11])]));
    expect(rounded(scenarios.pnl)).toEqual([1.1]);
    expect(scenarios.warnings[0].message).toMatch(/A is -3 on 2024-01-03.*2024-01-02/);
    const ending = bookOf([holding('A', 1)], [prices('A', [10, 11, 0])]);
    expect(codes(refusalOf(() => build(ending)))).toEqual(['last-price-not-positive']);
    expect(build(ending, { asOf: '2024-01-02' }).summary.value).toBe(11);
  });

  test('foreign cash alone follows its rate, and cash in the base has no risk to measure', () => {
    const market = [rate('USDCHF', [1, 0.8])];
    expect(rounded(build(bookOf([holding('Cash CHF', 80, { type: 'cash' })], market)).pnl)).toEqual([25]);
    expect(codes(refusalOf(() => build(bookOf([holding('USD', 80, { type: 'cash' })], market))))).toEqual([
      'only-cash',
    ]);
  });

  test('a live cross is preferred to a quoted pair that has stopped', () => {
    const flat = (level) => Array(60).fill(level);
    const series = [
      prices('A', flat(1)),
      rate('GBPUSD', [9, 9]),
      rate('EURUSD', flat(1.2)),
      rate('EURGBP', flat(0.8)),
    ];
    expect(build(bookOf([holding('A', 1, { currency: 'GBP' })], series)).summary.value).toBeCloseTo(1.5, 12);
  });

  test('a refusal lists every missing series and currency at once', () => {
    const positions = [
      holding('X', 1),
      holding('Y', 1),
      holding('A', 1, { currency: 'GBp' }),
      holding('EUR', 1, { type: 'cash' }),
    ];
    const findings = refusalOf(() => build(bookOf(positions, [prices('A', [1, 2])])));
    expect(findings.map(({ instrument }) => instrument)).toEqual(['X', 'Y', 'GBPUSD', 'EURUSD']);
  });

  test('a refusal of hundreds still names each of them', () => {
    const positions = Array.from({ length: 300 }, (_, index) => holding(`X${index}`, 1));
    const findings = refusalOf(() => build(bookOf(positions, [])));
    expect(findings.length).toBeLessThan(30);
    expect(findings.at(-1).message).toContain('X298 and X299');
  });

  test('named series are held in equal parts, and a currency pair by its own returns', () => {
    const book = bookOf([], [prices('A', [10, 11]), rate('USDJPY', [100, 104])]);
    const { pnl, summary, warnings } = build(seriesBook(book, ['a', 'USD/JPY']));
    expect([rounded(pnl), summary.value, warnings]).toEqual([[0.07], 1, []]);
    expect(() => seriesBook(book, ['B'])).toThrow('There is no series B. Choose from A and USDJPY.');
  });
});

test('P&L is the sum of the positions, in any order, in proportion to their sizes and however a pair is quoted', () => {
  const path = fc.array(fc.double({ min: 0.5, max: 2, noNaN: true }), { minLength: 6, maxLength: 6 });
  const lot = fc.record({
    id: fc.constantFrom('A', 'B'),
    amount: fc.integer({ min: 1, max: 999 }),
    type: fc.constantFrom('equity', 'bond', 'future'),
  });
  fc.assert(
    fc.property(path, path, path, fc.array(lot, { minLength: 1, maxLength: 6 }), (a, b, euro, lots) => {
      const positions = lots.map(({ id, amount, type }) =>
        holding(id, amount, { type, multiplier: 5, currency: id === 'A' ? 'EUR' : 'USD' }),
      );
      const series = [prices('A', a), prices('B', b)];
      const { pnl, model, holdings } = build(bookOf(positions, [...series, rate('EURUSD', euro)]));
      const mirrored = positions.toReversed().map((position) => resized(position, -2 * position.amount));
      const other = build(
        bookOf(mirrored, [
          ...series,
          rate(
            'USDEUR',
            euro.map((level) => 1 / level),
          ),
        ]),
      );
      expect(new Set(holdings.map(({ id }) => id)).size).toBe(holdings.length);
      pnl.forEach((amount, day) => {
        expect(other.pnl[day]).toBeCloseTo(-2 * amount, 6);
        expect(
          holdings.reduce((sum, _, index) => sum + positionPnl(model, index, day, day + 1)[0], 0),
        ).toBeCloseTo(amount, 6);
      });
    }),
    { seed: 1 },
  );
});

test('a changed book on the same market reuses the aligned returns, and a corrected series does not', () => {
  const book = bookOf([holding('A', 1)], [prices('A', quiet(10))]);
  const returnsOf = (changes) => build({ ...book, ...changes }).model.moves[0];
  const first = returnsOf({});
  expect(returnsOf({ positions: [holding('A', 7)] })).toBe(first);
  const rescalings = [{ series: 'A', date: '2024-01-03', factor: 2 }];
  expect(returnsOf({ choices: { ...book.choices, rescalings } })[1]).toBeCloseTo((1 + first[1]) / 2 - 1, 12);
  expect(returnsOf({})).toEqual(first);
});
