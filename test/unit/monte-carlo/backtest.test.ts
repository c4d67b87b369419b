import { describe, expect, test } from 'vitest';
import { modelOf, position } from '../factor-models.ts';
import { contextOf, estimator, inventReturns } from './models.ts';

const WINDOW = 70;
const tied = (columns) => columns.map((column) => column.map((value) => Math.round(value * 500) / 500));

describe.each(['mc-normal', 'mc-copula', 'mc-t-copula'])('%s', (id) => {
  test.each([3, 55])(
    'on %i factors, a day of a backtest does not depend on the days before it',
    (factors) => {
      const model = modelOf(tied(inventReturns({ factors, days: 260 })));
      const context = contextOf({ backtest: { fits: 1 }, options: { 'mc.backtestDraws': 1000 } });
      const figures = ({ law, params }) => [law.quantile(0.01), law.tailMean(0.05), law.cdf(-0.01), params];
      let previous;
      for (const start of [0, 1, 2, 3, 8, 8, 60, 190, 20, 21]) {
        const window = { model, start, end: start + WINDOW };
        previous = estimator(id).fit(window, { ...context, previous });
        expect(figures(previous)).toEqual(figures(estimator(id).fit(window, context)));
      }
    },
  );

  test.each(['simple', 'log'])('under %s returns, nor on the days that are fitted with it', (returns) => {
    const columns = tied(inventReturns({ factors: 55, days: 330 }));
    const positions = columns.map((_, factor) => position(factor % 3 === 0 ? -1 : 1, factor));
    const model = modelOf(columns, positions, returns);
    const context = contextOf({ backtest: { fits: 1 }, options: { 'mc.backtestDraws': 1000 } });
    const figures = ({ law, params }) => [law.quantile(0.01), law.tailMean(0.05), params];
    const windowAt = (start) => ({ model, start, end: start + WINDOW });
    // A copy of the model shares no ranks with it.
    const alone = (start) => estimator(id).fit({ ...windowAt(start), model: { ...model } }, context);
    let previous;
    // The second run begins among the days that the first has fitted ahead, and so does the third.
    for (const [starts, taken] of [
      [[0, 1, 2, 5, 9, 40], 3],
      [[3, 4, 5, 60, 200, 201], 5],
      [[200, 230], 2],
    ]) {
      for (let day = 0; day < taken; day++) {
        [previous] = estimator(id).fitAhead(starts.slice(day).map(windowAt), { ...context, previous });
        expect(figures(previous)).toEqual(figures(alone(starts[day])));
      }
    }
  });
});

describe('the draws of a backtest', () => {
  const fit = (factors, fits, options = {}) =>
    estimator('mc-copula').fit(
      { model: modelOf(inventReturns({ factors, days: WINDOW })), start: 0, end: WINDOW },
      contextOf({ backtest: { fits }, options }),
    );

  test('a small book gets them all, without a warning', () => {
    expect(fit(2, 5000)).toMatchObject({ params: { draws: 100_000 }, warnings: [] });
  });

  test.each([
    [23, 10_000, '10,000'],
    [120, 2000, '2,000'],
    [300, 1000, '1,000'],
  ])('%i factors get %i, however long the history, and a warning says so', (factors, draws, written) => {
    for (const fits of [1, 2000]) {
      const { params, warnings } = fit(factors, fits);
      expect(params.draws).toBe(draws);
      expect(warnings[0]).toContain(`${written} draws a day, where the forecast has 100,000`);
    }
  });

  test('the options override that, and an odd number is made even', () => {
    expect(fit(23, 10, { 'mc.backtestDraws': 100_000 })).toMatchObject({
      params: { draws: 100_000 },
      warnings: [],
    });
    expect(fit(23, 10, { 'mc.draws': 1501 })).toMatchObject({ params: { draws: 1502 }, warnings: [] });
  });

  test('one that would take minutes is not available, and both of its remedies work', () => {
    const fits = 200_000;
    const { reason } = fit(300, fits);
    const [, minutes, rarer] = /\(mc\.backtestMinutes\) to (\d+) .* interval (\d+) times/
      .exec(reason)
      .map(Number);
    expect(fit(300, fits, { 'mc.backtestMinutes': minutes }).law).toBeDefined();
    expect(fit(300, Math.ceil(fits / rarer)).law).toBeDefined();
    expect(fit(300, Math.ceil(fits / (rarer - 1))).law).toBeUndefined();
  });
});
