import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { main } from '../../../src-main/cli/main.ts';
import { parametersTable } from '../../../src-shared/tables/forecasts.ts';
import { expectRelativelyClose, SP500 } from './support.ts';

const RETURNS = SP500.slice(0, 300);
const folder = mkdtempSync(join(tmpdir(), 'tailmark-var-'));
const file = join(folder, 'prices.csv');
let price = 100;
const rows = [0, ...RETURNS].map((change, day) => {
  return `${new Date(Date.UTC(2021, 0, 1 + day)).toISOString().slice(0, 10)},${(price *= 1 + change)}`;
});
writeFileSync(file, ['Date,INDEX', ...rows].join('\n'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

async function tailmarkVar(flags) {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  await main(['var', file, ...`--series INDEX --value 1000000 --window 250 --jobs 1 ${flags}`.split(' ')]);
  return printed.mock.lastCall[0];
}

test('--json gives the book, the settings and each result in the order asked for', async () => {
  const output = JSON.parse(
    await tailmarkVar('--methods cauchy,gjr+evt,historical --confidence 0.99,0.95 --json'),
  );
  expect(output).toMatchObject({
    asOf: '2021-10-28',
    base: 'USD',
    value: 1e6,
    coverage: 1,
    choices: [],
    window: 250,
  });
  expect(output.results.map(({ method, confidence }) => `${method} ${confidence}`)).toEqual(
    ['cauchy', 'gjr+evt', 'historical'].flatMap((id) => [`${id} 0.99`, `${id} 0.95`]),
  );
  expect(output.results[0]).toMatchObject({ es: null, reason: expect.stringMatching(/infinite/) });
  expect(output.results[2].params.logLikelihood).toBeTypeOf('number');
  expectRelativelyClose(output.results[4].var, -1e6 * RETURNS.slice(50).sort()[2], 1e-12);
  expect(output.warnings).toContainEqual(
    expect.stringMatching(/^Historical simulation at 99%: Fewer than 5/),
  );
});

test('--bootstrap adds an interval to each result', async () => {
  const [result] = JSON.parse(await tailmarkVar('--methods normal --bootstrap --json')).results;
  expect(result.interval.var.lower).toBeLessThan(result.var);
  expect(result.interval.var.upper).toBeGreaterThan(result.var);
});

test('the table names the horizon rule, and why a figure is missing', async () => {
  const text = await tailmarkVar('--methods cauchy --horizon 10');
  expect(text).toMatch(/not available.*scaled by the square root of time/);
  expect(text).toMatch(/ES not available\. The fitted tail/);
});

test.each([
  ['--methods hull-white', /no method "hull-white"/],
  ['--set evt.fraction=2', /evt\.fraction cannot be "2"/],
  ['--window 0', /--window cannot be "0"\. It must be at least 2\./],
  ['--methods ,', /It takes a value that is not empty\./],
  ['--window 2.5', /It takes a whole number\./],
  ['--confidence 99', /It must be at most 0\.9999\./],
  ['--seed x', /It takes a number\./],
  ['--returns ln', /It takes one of simple, log\./],
  ['--as-of 2015-02-30', /It takes a date that exists/],
  ['--from 2021-06-01', /INDEX/],
])('%s is refused', async (flags, message) => {
  await expect(tailmarkVar(flags)).rejects.toThrow(message);
});

test("parameters are named for people, and a residual's are not called money", () => {
  const params = { volatility: 1200.5, residualThreshold: 1.3, excessKurtosis: 2, monotone: false };
  expect(parametersTable(params, 'EUR').rows).toEqual([
    ["Next day's volatility, EUR", 1200.5],
    ['Threshold, of the residuals', 1.3],
    ['Excess kurtosis', 2],
    ['Monotone', 'no'],
  ]);
});
