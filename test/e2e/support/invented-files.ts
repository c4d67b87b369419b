import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from './app.ts';

export function writeCsv(app: App, name: string, rows: unknown[][]): string {
  const path = join(app.folder, name);
  writeFileSync(path, rows.map((row) => row.join(',')).join('\n'));
  return path;
}

export const DAYS = 600;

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
