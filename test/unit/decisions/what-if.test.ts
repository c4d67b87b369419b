import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makePosition } from '#shared/domain/book.ts';
import { toIso } from '#shared/domain/dates.ts';
import { parseTypedAmount } from '#shared/typed-amount.ts';
import { bestTradesOf } from '../../../src-main/analysis/best-trades.ts';
import { contributionsOf } from '../../../src-main/analysis/contributions.ts';
import { readFiles } from '../../../src-main/import/read-files.ts';
import {
  bookOf,
  byId,
  expectNear,
  inventedMarket,
  mixedBook,
  reference,
  referenceBook,
  runTask,
  setUp,
  valued,
} from './books.ts';

const whatIf = (book, changes, method = 'historical') => runTask('whatIf', setUp(book, method), { changes });
const resize = (id, unit, amount) => ({ action: 'resize', id, unit, amount });
const add = (id, unit, amount, more = {}) => ({
  action: 'add',
  id,
  unit,
  amount,
  type: 'equity',
  currency: 'USD',
  multiplier: null,
  ...more,
});

const KINDS = {
  S0: 'Equity,USD,',
  S1: 'Equity,EUR,',
  S2: 'Equity,USD,',
  S3: 'Bond,USD,',
  S4: 'Future,EUR,10',
  S5: 'Equity,EUR,',
};

/** The book that reading these quantities and this market from files gives. */
async function imported(quantities, { series, rates }) {
  const statement = Object.entries(quantities).map(([id, quantity]) => `${id},${quantity},${KINDS[id]}`);
  const history = ({ id = 'EURUSD', days, values }) => [
    `Date,${id}`,
    ...[...days].map((day, at) => `${toIso(day)},${values[at]}`),
  ];
  const files = [
    ['Ticker,Quantity,Type,Currency,Multiplier', ...statement],
    ...[...series, ...rates].map(history),
  ];
  const { positions, market } = await readFiles(
    files.map((lines, at) => ({ name: `${at}.csv`, bytes: Buffer.from(lines.join('\n')) })),
  );
  return { ...bookOf([], []), positions, market };
}

it('equals importing the changed book', async () => {
  const market = inventedMarket(7);
  const held = { S0: 100, S1: 80, S2: -60, S3: 5000, S4: -2 };
  const book = await imported(held, market);
  const quantity = fc.integer({ min: 1, max: 900 }).chain((size) => fc.constantFrom(size, -size));
  const fate = fc.oneof(fc.constant('keep'), fc.constant('close'), quantity);
  const fates = fc.record({ S0: fate, S1: quantity, S2: fate, S3: fate, S4: fate, S5: fate });
  await fc.assert(
    fc.asyncProperty(
      fates,
      fc.constantFrom('historical', 'normal', 'evt', 'gjr+historical'),
      async (chosen, method) => {
        const [changes, quantities] = [[], { ...held }];
        for (const [id, what] of Object.entries(chosen)) {
          if (typeof what === 'number') {
            changes.push(
              id in held ? resize(id, 'quantity', what) : add(id, 'quantity', what, { currency: 'EUR' }),
            );
            quantities[id] = what;
          } else if (what === 'close' && id in held) {
            changes.push({ action: 'close', id });
            quantities[id] = null;
          }
        }
        const left = Object.fromEntries(Object.entries(quantities).filter(([, size]) => size !== null));
        const { after, rows } = await whatIf(book, changes, method);
        const fresh = await contributionsOf(...setUp(await imported(left, market), method), { refits: 0 });
        expect(after).toEqual({
          ...fresh.total,
          value: fresh.basis.value,
          grossExposure: fresh.basis.grossExposure,
        });
        expect(rows.filter((row) => row.after)).toHaveLength(fresh.rows.length);
        for (const { id, exposure, componentVar, componentEs } of fresh.rows)
          expect(byId(rows, id).after).toEqual({ quantity: left[id], exposure, componentVar, componentEs });
      },
    ),
    { seed: 4, numRuns: 15 },
  );
});

describe('changes', () => {
  it('leave the book itself as it was', async () => {
    const book = mixedBook(1);
    const copy = structuredClone(book);
    const { before } = await whatIf(book, [resize('S0', 'exposure', 1), { action: 'close', id: 'S2' }]);
    expect(book).toEqual(copy);
    expect(before).toEqual((await whatIf(book, [])).after);
  });

  it('reach the exposure asked for, however the position is sized', async () => {
    const { series, rates } = inventedMarket(1);
    const positions = [
      { id: 'S0', amount: 50 },
      { id: 'S0', amount: -50 },
      valued('S1', 900, { currency: 'EUR', valueCurrency: 'EUR' }),
      { id: 'S2', amount: 0.25, sizedBy: 'weight' },
      { id: 'S3', amount: 2, type: 'future', stated: { price: 50, value: null, notional: 1000 } },
    ];
    const ids = ['S0', 'S1', 'S2', 'S3'];
    const { rows } = await whatIf(
      { ...bookOf(positions, series, rates), value: 5000 },
      ids.map((id) => resize(id, 'exposure', -777)),
    );
    for (const id of ids) expectNear(byId(rows, id).after.exposure, -777);
  });

  it('keep each desk’s share of a position', async () => {
    const positions = await runTask('changedPositions', setUp(mixedBook(1), 'normal'), {
      changes: [resize('S0', 'quantity', 70)],
    });
    expect(positions.slice(0, 2).map(({ amount, groups }) => [groups.Desk, amount])).toEqual([
      ['North', 50],
      ['South', 20],
    ]);
  });

  it('add an exposure to a book of weights', async () => {
    const book = { ...mixedBook(1), positions: [makePosition({ id: 'S0', amount: 1, sizedBy: 'weight' })] };
    expect((await whatIf(book, [add('S5', 'exposure', 0.5)])).after.value).toBe(1.5);
  });

  it('may close everything, or start from cash', async () => {
    const { series } = inventedMarket(1);
    const cash = { id: 'USD', amount: 500, type: 'cash' };
    const closed = await whatIf(bookOf([valued('S0', 100), cash], series), [{ action: 'close', id: 'S0' }]);
    const opened = await whatIf(bookOf([cash], series), [add('S0', 'exposure', 100)]);
    expect(closed.after).toEqual({ var: 0, es: 0, value: 500, grossExposure: 500 });
    expect([opened.before, opened.after]).toEqual([closed.after, closed.before]);
    expect((await whatIf(bookOf([cash], series), [])).rows).toHaveLength(1);
  });

  it('say so where they change the calendar', async () => {
    const book = bookOf([valued('S0', 100), valued('S1', 100)], inventedMarket(1).series);
    const codes = async (id) =>
      (await whatIf(book, [{ action: 'close', id }])).warnings.map(({ code }) => code);
    expect(await codes('S0')).toContain('other-calendar');
    expect(await codes('S1')).not.toContain('other-calendar');
  });

  it.each([
    [add('s0', 'exposure', 1), /in the book already/],
    [add('NOWHERE', 'exposure', 1), /NOWHERE/],
    [resize('GONE', 'exposure', 1), /does not hold GONE/],
    [resize('S0', 'quantity', 1), /not held as a quantity/],
  ])('are refused where they cannot be made: %o', async (change, message) => {
    await expect(whatIf(bookOf([valued('S0', 100)], inventedMarket(1).series), [change])).rejects.toThrow(
      message,
    );
  });
});

describe('the best trade', () => {
  const best = (book, method, figure, more = {}) =>
    bestTradesOf(...setUp(book, method), { changes: [], figure, refits: 'all', ...more });

  it.each([
    ['normal', 'var', 'normalVar'],
    ['historical', 'es', 'historicalEs'],
  ])('by %s %s reaches the minimum that SciPy finds', async (method, figure, key) => {
    const { trades, exact } = await best(referenceBook(), method, figure);
    expect(exact).toBe(true);
    reference.afterBestTrade[key].forEach((least, asset) =>
      expectNear(byId(trades, `A${asset}`).after[figure], least, 1e-8),
    );
  });

  it('never raises the figure, and gives it when tried', async () => {
    const book = mixedBook(2);
    const { trades, total, exact } = await best(book, 'evt', 'var');
    expect(exact).toBe(false);
    expect(trades.map(({ id }) => id).sort()).toEqual(['EUR', 'S0', 'S1', 'S2', 'S3', 'S4']);
    for (const { id, exposure, trade, after } of trades) {
      expect(after.var).toBeLessThanOrEqual(total.var);
      expectNear(
        (await whatIf(book, [resize(id, 'exposure', exposure + trade)], 'evt')).after.var,
        after.var,
        1e-6,
      );
    }
  });

  it('starts from the changes so far, and counts those it did not try', async () => {
    const first = await best(referenceBook(), 'normal', 'var', { refits: 2 });
    const [{ id, exposure, trade, after }] = first.trades;
    const second = await best(referenceBook(), 'normal', 'var', {
      changes: [resize(id, 'exposure', exposure + trade)],
    });
    expect(first.untried).toBe(4);
    expectNear(second.total.var, after.var);
    expect(byId(second.trades, id).trade).toBe(0);
  });
});

it.each([
  ['1.1m', 'en-GB', 1_100_000],
  ['−250K', 'en-GB', -250_000],
  ['1,5 bn', 'de-DE', 1.5e9],
  ['1,5m', 'en-GB', null],
  ['5 shares', 'en-GB', null],
  ['m', 'en-GB', null],
])('reads the typed amount %s in %s', (text, locale, amount) => {
  expect(parseTypedAmount(text, locale)).toBe(amount);
});
