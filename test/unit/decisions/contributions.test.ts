import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contributionsTable } from '#shared/tables/contributions.ts';
import { contributionsOf } from '../../../src-main/analysis/contributions.ts';
import { forecastMethods } from '../../../src-main/analysis/forecast.ts';
import { correlationsOf } from '../../../src-main/engine/decisions/correlations.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import {
  bookOf,
  byId,
  expectNear,
  inventedMarket,
  mixedBook,
  prices,
  reference,
  referenceBook,
  setUp,
  sum,
  valued,
  work,
} from './books.ts';

const QUICK = [
  'historical',
  'normal',
  'age-weighted',
  'kernel',
  'cornish-fisher',
  'laplace',
  'evt',
  'riskmetrics',
  'ewma+historical',
];
const SLOW = ['student-t', 'garch-t', 'gjr+evt', 'caviar', 'mc-normal', 'mc-copula', 'auto'];
const COMPONENTS = { var: 'componentVar', es: 'componentEs' };

const size = (most) => fc.integer({ min: -most, max: most });
const settingsArbitrary = fc.record({
  confidence: fc.constantFrom(0.5, 0.9, 0.975, 0.99),
  horizon: fc.constantFrom(1, 10),
  returns: fc.constantFrom('simple', 'log'),
  options: fc.record({
    mean: fc.constantFrom('estimated', 'zero'),
    basis: fc.constantFrom('absolute', 'relative'),
    'horizon.rule': fc.constantFrom('square-root', 'overlapping', 'paths'),
    'historical.quantile': fc.constantFrom('nearest-rank', 'excel-inc', 'excel-exc', 'midpoint'),
  }),
});

async function expectToAddUp(book, method, settings, by = null) {
  const [, source, all, measure] = setUp(book, method, settings);
  const { rows, total, basis } = await contributionsOf(work, source, all, measure, {
    refits: 0,
    breakdown: { within: [], by },
  });
  const [own] = await forecastMethods(work, source, { ...all, methods: [method] });
  for (const [figure, field] of Object.entries(COMPONENTS)) {
    expect(total[figure]).toBe(own[figure]);
    if (total[figure] === null) expect(rows.every((row) => row[field] === null)).toBe(true);
    else expectNear(sum(rows.map((row) => row[field])), total[figure], 1e-10, 1e-3 * basis.grossExposure);
  }
  return total;
}

describe('components add up to the method’s own figure', () => {
  it.each(QUICK)('%s, on any book and settings', async (method) => {
    const sizes = fc.tuple(size(200), size(200), size(200), size(9000), size(9), size(5000));
    await fc.assert(
      fc.asyncProperty(
        fc.nat(1000),
        sizes,
        settingsArbitrary,
        fc.constantFrom(null, 'Desk', 'Type'),
        async (seed, amounts, settings, by) => {
          await expectToAddUp(mixedBook(seed, amounts), method, settings, by);
        },
      ),
      { seed: 1, numRuns: 15 },
    );
  });

  it.each(SLOW)('%s, over one day and ten', async (method) => {
    for (const [horizon, rule] of [
      [1, 'square-root'],
      [10, 'overlapping'],
      [5, 'paths'],
    ]) {
      const total = await expectToAddUp(mixedBook(3, undefined, 305), method, {
        horizon,
        options: { 'horizon.rule': rule },
      });
      expect(total.var).toBeGreaterThan(0);
    }
  });

  it('leaves ES components out where the ES is infinite', async () => {
    expect(await expectToAddUp(mixedBook(3), 'cauchy', {})).toMatchObject({
      var: expect.any(Number),
      es: null,
    });
  });
});

describe('against NumPy', () => {
  const inOrder = (rows) => reference.exposures.map((_, asset) => byId(rows, `A${asset}`));

  it('gives the normal formula', async () => {
    const { rows, allocation } = await contributionsOf(...setUp(referenceBook(), 'normal'));
    expect(allocation).toEqual({ var: 'exact', es: 'exact' });
    inOrder(rows).forEach((row, asset) => {
      expectNear(row.componentVar, reference.normal.var[asset]);
      expectNear(row.componentEs, reference.normal.es[asset]);
    });
  });

  it('gives the mean loss in a tail of seven and a half days', async () => {
    const { rows, allocation } = await contributionsOf(...setUp(referenceBook(), 'historical'));
    expect(allocation).toEqual({ var: 'kernel', es: 'exact' });
    inOrder(rows).forEach((row, asset) => expectNear(row.componentEs, reference.historicalEs[asset]));
  });

  it('weights any other method by the kernel, and says so', async () => {
    const result = await contributionsOf(...setUp(referenceBook(), 'evt'));
    inOrder(result.rows).forEach((row, asset) => {
      expectNear(row.componentVar / result.total.var, reference.kernelShares.var[asset]);
      expectNear(row.componentEs / result.total.es, reference.kernelShares.es[asset]);
    });
    expect(contributionsTable(result).notes[0]).toContain('kernel-weighted');
  });

  it('gives the correlations on all days and on the worst tenth', async () => {
    const { correlations } = await contributionsOf(...setUp(referenceBook(), 'normal'));
    const assets = correlations.ids.map((id) => Number(id.slice(1)));
    expect(assets).toHaveLength(6);
    for (const days of ['allDays', 'worstDays']) {
      assets.forEach((first, row) =>
        assets.forEach((second, column) =>
          expectNear(correlations[days][row][column], reference.correlations[days][first][second]),
        ),
      );
    }
  });
});

it('expects of the worst days what a simulated normal market shows on them', () => {
  const random = createRandom(5);
  const common = Float64Array.from({ length: 100_000 }, () => random.normal());
  const series = [1, 2, 0.5].map((beta) => common.map((move) => beta * move + random.normal()));
  const book = common.map((_, day) => sum(series.map((values) => values[day])));
  const { average } = correlationsOf(['a', 'b', 'c'], series, book);
  expect(average.allDays - average.worstDays).toBeGreaterThan(0.3);
  // Three standard errors of a correlation from 10,000 days.
  expect(Math.abs(average.worstDays - average.worstDaysIfNormal)).toBeLessThan(0.03);
});

it('makes an exact marginal the derivative of the method’s figure, whatever the options', async () => {
  const cases = fc.constantFrom(
    ['normal', 'var', 'marginalVar'],
    ['normal', 'es', 'marginalEs'],
    ['historical', 'es', 'marginalEs'],
  );
  await fc.assert(
    fc.asyncProperty(cases, settingsArbitrary, async ([method, figure, field], settings) => {
      const step = 1e-4;
      const at = (shift) =>
        contributionsOf(
          ...setUp(referenceBook(reference.exposures.with(2, -250 + shift)), method, settings),
          { refits: 0 },
        );
      const [down, middle, up] = [await at(-step), await at(0), await at(step)];
      expectNear(
        byId(middle.rows, 'A2')[field],
        (up.total[figure] - down.total[figure]) / (2 * step),
        1e-6,
        0.01,
      );
    }),
    { seed: 2, numRuns: 40 },
  );
});

describe('standalone and incremental figures', () => {
  it.each([
    ['evt', {}],
    ['gjr+historical', { horizon: 10 }],
    ['historical', { horizon: 5, options: { 'horizon.rule': 'overlapping' } }],
  ])('of %s equal those of the smaller books', async (method, settings) => {
    const totalOf = async (exposures) =>
      (await contributionsOf(...setUp(referenceBook(exposures), method, settings), { refits: 0 })).total;
    const { rows, total, diversification } = await contributionsOf(
      ...setUp(referenceBook(), method, settings),
    );
    const [alone, without] = [await totalOf([0, 0, -250]), await totalOf(reference.exposures.with(2, 0))];
    expectNear(byId(rows, 'A2').standalone.es, alone.es, 1e-5);
    expectNear(byId(rows, 'A2').incremental.var, total.var - without.var, 1e-5, total.var);
    expectNear(diversification.var, sum(rows.map((row) => row.standalone.var)) - total.var);
  });

  it('of a simulation use the same draws, so a tiny position has a tiny increment', async () => {
    const { rows } = await contributionsOf(...setUp(referenceBook([400, 300, 0.01]), 'mc-normal'));
    expect(Math.abs(byId(rows, 'A2').incremental.es)).toBeLessThan(0.01);
    expect(byId(rows, 'A2').standalone.var).toBeGreaterThan(0);
  });

  it('go to the largest rows first, and leave the rest and the benefit uncalculated', async () => {
    const seen = [];
    const result = await contributionsOf(...setUp(referenceBook(), 'normal'), {
      refits: 2,
      each: (part) => seen.push(part),
    });
    const sizes = (rows) => rows.map((row) => Math.abs(row.componentVar));
    const [fitted, left] = [
      result.rows.filter((row) => row.standalone),
      result.rows.filter((row) => !row.standalone),
    ];
    expect(fitted).toHaveLength(2);
    expect(Math.min(...sizes(fitted))).toBeGreaterThan(Math.max(...sizes(left)));
    expect(result.diversification).toBeNull();
    expect(seen[0].rows.every((row) => row.standalone === null && row.componentVar !== null)).toBe(true);
    expect(contributionsTable(result).notes.at(-1)).toContain('not calculated for 4 rows');
  });
});

describe('groups', () => {
  const broken = (breakdown) => contributionsOf(...setUp(mixedBook(1), 'normal'), { breakdown });

  it('split a share between the desks that hold it, and drill down to what adds up to the group', async () => {
    const desks = await broken({ within: [], by: 'Desk' });
    const south = await broken({ within: [{ column: 'Desk', value: 'South' }], by: null });
    const whole = await broken({ within: [], by: null });
    expect(desks.rows.map(({ id }) => id).sort()).toEqual(['(none)', 'North', 'South']);
    expect(desks.columns).toEqual(['Desk', 'Currency', 'Type']);
    expectNear(byId(south.rows, 'S0').componentVar, (byId(whole.rows, 'S0').componentVar * 40) / 140);
    expectNear(sum(south.rows.map((row) => row.componentVar)), byId(desks.rows, 'South').componentVar);
    expect(south.together).toEqual(byId(desks.rows, 'South').standalone);
  });

  it('refuse a column that the book lacks, naming those it has', async () => {
    await expect(broken({ within: [], by: 'constructor' })).rejects.toThrow(
      /no grouping column.*Desk, Currency, Type/,
    );
  });
});

describe('unusual books', () => {
  it.each([...QUICK, 'garch-t', 'mc-copula', 'auto'])('a perfect hedge has no risk by %s', async (method) => {
    await fc.assert(
      fc.asyncProperty(fc.nat(1000), fc.double({ min: 1, max: 1e9, noNaN: true }), async (seed, amount) => {
        const [share] = inventedMarket(seed, 305).series;
        const twin = prices('TWIN', { days: share.days, values: share.values.map((price) => 7.3 * price) });
        const book = bookOf([valued('S0', amount), valued('TWIN', -amount)], [share, twin]);
        const { total, rows } = await contributionsOf(...setUp(book, method));
        expect(total).toEqual({ var: 0, es: 0 });
        for (const row of rows) {
          expect([row.componentVar, row.componentEs]).toEqual([0, 0]);
          expect(row.standalone.var).toBeGreaterThan(0);
          expect(row.incremental.var).toBeLessThan(0);
        }
      }),
      { seed: 3, numRuns: QUICK.includes(method) ? 5 : 1 },
    );
  });

  it('one position is the whole of everything', async () => {
    const { total, rows, diversification, correlations } = await contributionsOf(
      ...setUp(referenceBook([500]), 'evt'),
    );
    for (const figure of [rows[0].componentVar, rows[0].standalone.var, rows[0].incremental.var])
      expectNear(figure, total.var);
    expect([diversification.var, correlations]).toEqual([0, null]);
  });

  it('a book worth nothing has components but no shares of value', async () => {
    const table = contributionsTable(
      await contributionsOf(...setUp(referenceBook([500, -500]), 'historical')),
    );
    expect(table.rows.map((row) => row[2])).toEqual([null, null]);
    expect(
      table.rows
        .flat()
        .filter((cell) => typeof cell === 'number')
        .every(Number.isFinite),
    ).toBe(true);
  });

  it('foreign cash alone has risk, and cash in the base is refused', async () => {
    const { series, rates } = inventedMarket(1);
    const cash = (currency) =>
      setUp(bookOf([{ id: currency, amount: 100, type: 'cash', currency }], series, rates), 'normal');
    expect((await contributionsOf(...cash('EUR'))).rows[0].componentVar).toBeGreaterThan(0);
    await expect(contributionsOf(...cash('USD'))).rejects.toThrow(/no market risk/);
  });

  it('a position left out is reported with the result', async () => {
    const book = mixedBook(1);
    const { warnings } = await contributionsOf(
      ...setUp({ ...book, choices: { ...book.choices, leftOut: ['S2'] } }, 'normal'),
    );
    expect(warnings.filter(({ message }) => /S2.*left out/.test(message))).toHaveLength(1);
  });
});
