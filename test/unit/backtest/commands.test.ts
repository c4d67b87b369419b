import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { read } from 'xlsx';
import { main } from '../../../src-main/cli/main.ts';
import { writeModelHistory, writePrices } from './files.ts';

const folder = mkdtempSync(join(tmpdir(), 'tailmark-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [prices, history] = [writePrices(folder), writeModelHistory(folder)];

async function tailmark(command, file, options) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  try {
    await main([
      command,
      file,
      ...(Array.isArray(options) ? options : options.split(' ')),
      '--jobs',
      '1',
      '--json',
    ]);
    return JSON.parse(log.mock.calls[0][0]);
  } finally {
    log.mockRestore();
  }
}

it('backtest takes several windows, and gives daily series only on request', async () => {
  const options = '--series SPX --methods normal --window 250,1000';
  const plain = await tailmark('backtest', prices, options);
  expect(plain.results.map(({ window, observations }) => [window, observations])).toEqual([
    [250, 1250],
    [1000, 500],
  ]);
  expect(plain.results[0].basel).toHaveProperty('plusFactor');
  expect(plain).not.toHaveProperty('daily');

  const { daily, warnings } = await tailmark('backtest', prices, `${options} --daily --horizon 10`);
  const [{ dates, pnl, forecasts }] = daily;
  expect(dates.at(-1)).toBe(plain.asOf);
  expect(pnl.filter((value, day) => value < -forecasts[0].var[day])).toHaveLength(
    plain.results[0].exceptions,
  );
  expect(warnings.join()).toContain('one-day forecasts');
});

it('backtest takes each series alone as it would with --series', async () => {
  const { results } = await tailmark('backtest', prices, '--each-series --methods historical');
  const alone = await tailmark('backtest', prices, '--series OTHER --methods historical');
  expect(results.map(({ series }) => series)).toEqual(['SPX', 'OTHER']);
  expect(results[1]).toEqual({ series: 'OTHER', ...alone.results[0] });
});

it('a flag overrides a preset', async () => {
  const { results } = await tailmark(
    'backtest',
    prices,
    '--series SPX --preset ivascu-serban --methods normal',
  );
  expect(results).toMatchObject(
    [0.95, 0.99].map((confidence) => ({ method: 'normal', confidence, window: 250, refit: 5 })),
  );
});

it('a workbook gets every test', async () => {
  const out = join(folder, 'backtest.xlsx');
  await tailmark('backtest', prices, ['--series', 'SPX', '--methods', 'normal', '--daily', '--out', out]);
  expect(read(readFileSync(out)).SheetNames).toEqual(
    expect.arrayContaining(['Backtest summary', 'All tests', 'Daily series']),
  );
});

it('validate reports the sign and the Basel zone, and keeps to --from', async () => {
  const { results } = await tailmark('validate', history, '--confidence 0.99');
  expect(results).toMatchObject([
    {
      varSign: 'negative',
      esSign: 'negative',
      observations: 500,
      exceptions: 9,
      basel: { exceptions: 7, zone: 'amber' },
    },
  ]);
  expect((await tailmark('validate', history, '--from 2001-01-01')).results[0].exceptions).toBe(7);
});

it.each([
  ['backtest', prices, '--series SPX --methods nonesuch', 'no method "nonesuch"'],
  ['backtest', prices, '--each-series --series SPX,NOPE --methods normal', 'no series NOPE'],
  ['backtest', prices, '--series SPX --preset nonesuch', '--preset cannot be'],
  ['validate', prices, '--seed 1', 'No history of P&L and VaR'],
  ['validate', history, '--confidence 0.95,0.99', 'one --confidence'],
])('%s refuses bad input, case %#', async (command, file, options, message) => {
  await expect(tailmark(command, file, options)).rejects.toThrow(message);
});
