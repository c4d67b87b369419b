import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '../../../src-main/engine/math/random.ts';

export const dateOf = (day: number) => new Date(Date.UTC(2015, 0, 1 + day)).toISOString().slice(0, 10);

/** CSV files of an invented book: random walks for `days` days, and the same quantity of each. */
export function writeInventedBook(folder: string, { instruments, days, quantity = 100 }) {
  const ids = Array.from({ length: instruments }, (_, index) => `S${index}`);
  const random = createRandom(1);
  let prices = ids.map(() => 100);
  const rows = Array.from({ length: days }, (_, day) => {
    prices = prices.map((price) => price * (1 + 0.01 * random.normal()));
    return [dateOf(day), ...prices.map((price) => price.toFixed(3))].join();
  });
  const files = {
    'positions.csv': ['Ticker,Quantity', ...ids.map((id) => `${id},${quantity}`)],
    'prices.csv': [['Date', ...ids].join(), ...rows],
  };
  return Object.entries(files).map(([name, lines]) => {
    writeFileSync(join(folder, name), lines.join('\n'));
    return join(folder, name);
  });
}
