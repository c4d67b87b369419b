import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { main } from '../../../src-main/cli/main.ts';
import { toIso } from '../../../src-shared/domain/dates.ts';
import { closes, reference } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'tailmark-'));
afterAll(() => rmSync(folder, { recursive: true }));

// The index on invented dates, beside a series that trades every other day and one that has only just started.
const prices = join(folder, 'prices.csv');
const row = (close, i) => [toIso(11_000 + i), close, i % 2 === 0 ? close : '', i >= 2499 ? close : ''].join();
writeFileSync(prices, ['Date,SPX,THIN,NEW', ...Array.from(closes, row)].join('\n'));

async function fit(options: string) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  try {
    await main(['fit', prices, ...options.split(' '), '--jobs', '1', '--json']);
    return JSON.parse(log.mock.calls[0][0]);
  } finally {
    log.mockRestore();
  }
}

test('fits every family to the whole range, best first', async () => {
  const { observations, summary, fits, empirical } = await fit('--series SPX');
  expect(observations).toBe(2500);
  expect(summary.jarqueBera.statistic).toBeCloseTo(reference.sp500.jarqueBera, 5);
  expect(fits).toHaveLength(64);
  const scores = fits.map(({ leftTailAd }) => leftTailAd.statistic);
  expect(scores).toEqual(scores.toSorted((a, b) => a - b));
  expect(scores).not.toContain(null);
  const cauchy = fits.find(({ family }) => family === 'cauchy');
  expect(cauchy.levels[0]).toMatchObject({ es: null, reason: expect.stringContaining('infinite') });
  expect(cauchy.levels[0].var / empirical[0].var).toBeGreaterThan(4);
});

test('ranks by another criterion on a window, with the split and the bootstrap', async () => {
  const { observations, fits, split } = await fit(
    '--series SPX --window 500 --families normal,student-t --rank-by bic --split --replicates 39',
  );
  expect(observations).toBe(500);
  expect(fits.map(({ family }) => family)).toEqual(['student-t', 'normal']);
  expect(fits[0].bic).toBeCloseTo(3 * Math.log(500) - 2 * fits[0].logLikelihood, 8);
  expect(fits[1].ad.bootstrapPValue).toBe(1 / 40);
  expect(Object.values(split.periods).map((period) => period.observations)).toEqual([400, 400, 100]);
});

test('--each takes every series on its own days, and goes on past one that is too short', async () => {
  const { series } = await fit('--each --families student-t');
  expect(series.map(({ id, observations }) => [id, observations])).toEqual([
    ['SPX', 2500],
    ['THIN', 1250],
    ['NEW', undefined],
  ]);
  expect(series[0].fits[0].logLikelihood).toBeCloseTo(reference.sp500.logLikelihoods['student-t'], 2);
  expect(series[2].reason).toContain('1 daily return');
});

test.each([
  ['--series SPX --families gauss', /no family of distributions "gauss".*student-t/],
  ['--series SPX --set fit=guess', /moments/],
  ['--series SPX --window 3000', /3000 are needed|3,000 are needed/],
  ['--each --split', /cannot go with --each/],
])('refuses %s', async (options, message) => {
  await expect(fit(options)).rejects.toThrow(message);
});
