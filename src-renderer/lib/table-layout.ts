import type { Cell, Column, Table } from '#shared/domain/table.ts';
import { format } from './format.ts';

export interface Sort {
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** Row indices in display order. Cells that are empty, or text among numbers, stay last either way. */
export function sortedOrder({ columns, rows }: Table, sort: Sort | null): number[] {
  const order = rows.map((_, index) => index);
  if (!sort) return order;
  const { kind } = columns[sort.column];
  const sortable = (value: Cell) =>
    kind === 'text' || kind === 'date' ? value !== null : typeof value === 'number';
  return order.sort((left, right) => {
    const a = rows[left][sort.column] ?? null;
    const b = rows[right][sort.column] ?? null;
    if (!sortable(a) || !sortable(b)) return Number(sortable(b)) - Number(sortable(a));
    const difference =
      typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return sort.descending ? -difference : difference;
  });
}

const PIXELS_PER_CHARACTER = 7.4;
const PADDING = 16;
const WIDEST_TEXT = 36;

/** Wide enough for every row, so that columns hold still while rows scroll in and out. */
export function columnWidth(column: Column, index: number, rows: Cell[][]): number {
  let characters = Math.max(
    ...column.label.split(' ').map((word) => word.length),
    column.label.length / 2 + 1,
  );
  let largest = -1;
  for (const row of rows) {
    const value = row[index];
    if (typeof value === 'number') largest = Math.max(largest, Math.abs(value));
    else if (value) characters = Math.max(characters, Math.min(value.length * 0.94, WIDEST_TEXT));
  }
  if (column.kind === 'date') characters = Math.max(characters, 12);
  else if (largest >= 0)
    characters = Math.max(
      characters,
      format.cell(-largest, column).length,
      column.kind === 'integer' ? 0 : 7,
    );
  return Math.ceil(characters * PIXELS_PER_CHARACTER + PADDING);
}
