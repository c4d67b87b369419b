import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from 'xlsx';
import { root } from './app.ts';

/** Real S&P 500 closes, 2000 to 2020, from the vega-datasets package: [date, close]. */
export const SP500 = readFileSync(join(root, 'node_modules/vega-datasets/data/sp500-2000.csv'), 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(','))
  .map(([date, , , , close]) => [date, Number(close)]);

/** A workbook with one position in the index, and the last `days` of its closes. */
export function writeIndexBook(folder: string, { quantity = 1000, days = SP500.length } = {}) {
  const workbook = utils.book_new();
  utils.book_append_sheet(
    workbook,
    utils.aoa_to_sheet([
      ['Ticker', 'Quantity'],
      ['SPX', quantity],
    ]),
    'Positions',
  );
  utils.book_append_sheet(workbook, utils.aoa_to_sheet([['Date', 'SPX'], ...SP500.slice(-days)]), 'Prices');
  const path = join(folder, `index-${quantity}-${days}.xlsx`);
  writeFileSync(path, write(workbook, { type: 'buffer' }));
  return path;
}
