import { beforeAll, expect, test } from 'vitest';
import { headlineOf, withIncumbents } from '#shared/domain/comparison.ts';
import { NO_POLICY } from '#shared/domain/limits.ts';
import { riskChangeTable } from '#shared/tables/risk-history.ts';
import { compareMethods } from '../../../src-main/analysis/comparison.ts';
import { riskHistoryOf } from '../../../src-main/analysis/risk-history.ts';
import { sumOf } from '../../../src-main/engine/math/vectors.ts';
import { expectNear, setUp, SP500 } from '../decisions/books.ts';
import { bookOf } from '../portfolio/support.ts';
import { worth } from './support.ts';

const [work, source, settings] = setUp(bookOf([worth('SP500', 1e6)], [SP500]), 'normal', {
  confidence: 0.99,
  window: 1000,
  refit: 50,
  from: '2012-01-03',
  asOf: '2019-12-31',
  methods: ['normal', 'gjr+historical', 'gjr+evt'],
});
const FOLLOW = { houseMethod: null, confidence: null };
const lastMonth = (method) => [{ asOf: '2019-11-29', confidence: 0.99, method }];
let comparison;
beforeAll(async () => (comparison = await compareMethods(work, source, settings)));

test('a recommendation says that it was chosen on the days it is tested on', () => {
  expect(headlineOf(comparison, FOLLOW).reasons.join(' ')).toContain('chosen on the same days');
});

test('last month’s method stays while it holds up, and goes once it does not', () => {
  const [first, second] = comparison.backtest.recommendations[0].ranking;
  const after = (method) => headlineOf(withIncumbents(comparison, lastMonth(method)), FOLLOW);
  expect(after(second.method)).toMatchObject({ method: second.method, basis: 'kept' });
  expect(after('normal')).toMatchObject({ method: first.method, basis: 'recommended' });
  expect(after('normal').reasons[0]).toMatch(/Normal.*now fails its backtest/);
  expect(
    headlineOf(withIncumbents(comparison, lastMonth(second.method)), { ...FOLLOW, houseMethod: 'normal' })
      .method,
  ).toBe('normal');
});

test('a change of method is a line of its own in the change of VaR', async () => {
  const snapshots = ['2019-11-29', '2019-12-31'].map((date) => ({ date, source }));
  const changeBy = async (method, record) =>
    (await riskHistoryOf(work, snapshots, settings, { method, confidence: 0.99 }, NO_POLICY, record)).change;
  const [then, now, changed] = [
    await changeBy('normal', []),
    await changeBy('gjr+evt', []),
    await changeBy('gjr+evt', lastMonth('normal')),
  ];
  expect(changed.var).toEqual({
    ...now.var,
    before: then.var.before,
    method: now.var.before - then.var.before,
  });
  expectNear(sumOf(riskChangeTable(changed, 'USD').rows.map(([, amount]) => amount)), now.var.after);
});
