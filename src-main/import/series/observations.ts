import type { DecimalMark } from '#shared/domain/corrections.ts';
import { toIso, type Day } from '#shared/domain/dates.ts';
import type { Source } from '../source.ts';
import type { Cells } from '../values/cells.ts';
import { refuseCell } from '../values/number-column.ts';
import type { Observations } from './found.ts';

/** Rows in ascending order of their days. */
export interface DatedRows {
  rows: Int32Array;
  days: Int32Array;
}

export function inDayOrder(rows: number[], days: Day[]): DatedRows {
  const order = [...rows.keys()].filter((index) => !Number.isNaN(days[index]));
  order.sort((one, other) => days[one] - days[other] || one - other);
  return {
    rows: Int32Array.from(order.map((index) => rows[index])),
    days: Int32Array.from(order.map((index) => days[index])),
  };
}

/** Two exports of one price differ at most in the digits that floating point loses. */
export const isSameValue = (one: number, other: number) => Math.abs(one - other) <= 1e-9 * Math.abs(one);

export const CONFLICT_REMEDY =
  'Keep one value for each day: remove the wrong one, or export daily closes only.';

/** One column's values on these rows. Missing ones are passed over; two for one day must agree. */
export function readObservations(
  source: Source,
  cells: Cells,
  { rows, days }: DatedRows,
  { column, mark, name }: { column: number; mark: DecimalMark; name: string },
): Observations {
  const values = new Float64Array(rows.length);
  // Series without a gap share the table's days.
  let kept: Int32Array | null = null;
  let count = 0;
  let [first, last] = [-1, -1];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const value = cells.number(row, column, mark);
    if (!Number.isNaN(value) && (last < 0 || days[last] !== days[index])) {
      if (kept) kept[count] = days[index];
      values[count++] = value;
      if (first < 0) first = index;
      last = index;
      continue;
    }
    kept ??= days.slice();
    const look = cells.look(row, column);
    if (look === 'empty' || look === 'missing') continue;
    const date = toIso(days[index]);
    if (Number.isNaN(value)) refuseCell(source, cells, row, column, `${name} on ${date}`);
    else if (!isSameValue(value, values[count - 1])) {
      source.notes.refuse({
        code: 'conflicting-prices',
        cell: cells.grid.address(row, column),
        instrument: name,
        date,
        message: `${name} has two different values for ${date}: ${value} here and ${values[count - 1]} in cell ${cells.grid.address(rows[last], column)}.`,
        remedy: CONFLICT_REMEDY,
      });
    }
  }
  return {
    days: kept ? kept.slice(0, count) : days,
    values: kept ? values.slice(0, count) : values,
    percent: count > 0 && (cells.isPercent(rows[first], column) || cells.isPercent(rows[last], column)),
    dayBefore: first > 0 && days[first - 1] < days[first] ? days[first - 1] : null,
  };
}
