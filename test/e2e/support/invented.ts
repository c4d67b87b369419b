import { createRandom } from '../../../src-main/engine/math/random.ts';
import type { App } from './app.ts';

export function writeCsv(app: App, name: string, rows: unknown[][]): string {
  const lines = rows.map((row) => row.join(','));
  return app.write(name, lines);
}

const DAYS = 600;

/** Weekdays from 1 January 2024. */
export function dateAt(index: number): string {
  return new Date(Date.UTC(2024, 0, 1 + 7 * Math.floor(index / 5) + (index % 5))).toISOString().slice(0, 10);
}

/** An invented path that moves about 1% a day and ends at exactly `last`. */
export function pathTo(last: number) {
  return (index: number) => {
    const back = DAYS - 1 - index;
    return Number(
      (last * (1 + 0.008 * Math.sin(back * (1 + (last % 7) / 9)) + 0.08 * Math.sin(back / 70))).toPrecision(
        7,
      ),
    );
  };
}

/** A wide file of prices; a column gives '' for a date on which it has none. */
export function writePrices(
  app: App,
  name: string,
  columns: Record<string, (index: number) => number | ''>,
): string {
  const rows = Array.from({ length: DAYS }, (_, index) => [
    dateAt(index),
    ...Object.values(columns).map((at) => at(index)),
  ]);
  return writeCsv(app, name, [['Date', ...Object.keys(columns)], ...rows]);
}

/** Every day from 1 January 2015. */
export const dateOf = (day: number) => new Date(Date.UTC(2015, 0, 1 + day)).toISOString().slice(0, 10);

/** CSV files of an invented book: random walks for `days` days, and the same quantity of each. */
export function writeInventedBook(app: App, { instruments, days, quantity = 100 }) {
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
  return Object.entries(files).map(([name, lines]) => app.write(name, lines));
}
