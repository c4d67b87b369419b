import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const closes = readFileSync(
  join(import.meta.dirname, '../../../node_modules/vega-datasets/data/sp500-2000.csv'),
  'utf8',
)
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','))
  .map((row) => ({ date: row[0], close: Number(row[4]) }));

function write(folder: string, name: string, lines: string[]): string {
  const path = join(folder, name);
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

/** The S&P 500 from 2005 to 2010, and as OTHER its closes of five years earlier, on the same dates. */
export function writePrices(folder: string): string {
  const first = closes.findIndex(({ date }) => date >= '2005');
  const rows = closes
    .slice(first, first + 1501)
    .map(({ date, close }, day) => `${date},${close},${closes[day].close}`);
  return write(folder, 'prices.csv', ['Date,SPX,OTHER', ...rows]);
}

export function writePositions(folder: string): string {
  return write(folder, 'positions.csv', [
    'Ticker,Name,Quantity,Currency',
    'SPX,Index fund,8000,USD',
    'OTHER,Other fund,2000,USD',
  ]);
}

/** An invented model: 500 days against a VaR of 1,000, written as negative, with 2 exceptions and then 7. */
export function writeModelHistory(folder: string): string {
  const exceptions = [40, 150, 270, 301, 333, 372, 410, 444, 480];
  const rows = closes.slice(0, 500).map(({ date }, day) => {
    const pnl = exceptions.includes(day) ? -1000 - day : Math.round(600 * Math.sin(day * day));
    return `${date},${pnl},-1000,-1300`;
  });
  return write(folder, 'desk.csv', ['Date,P&L,VaR,ES', ...rows]);
}
