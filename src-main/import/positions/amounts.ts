import { english } from '#shared/format.ts';
import type { Source } from '../source.ts';
import type { Line } from './lines.ts';
import type { PositionTable } from './locate.ts';

/** A figure of a statement, with the decimals that it has. */
export const amountText = (amount: number) =>
  english.number(amount, Number.isInteger(Number(amount.toFixed(2))) ? 0 : 2);

const NAMES = {
  value: 'a value',
  notional: 'a notional',
  quantity: 'a quantity',
  weight: 'a weight',
} as const;
const FIELDS = ['value', 'notional', 'quantity', 'weight'] as const;

/** "a value of 15,200": what some lines come to, by the best measure that they have. Null where that is nothing. */
export function sizeText(lines: Line[]): string | null {
  const field = FIELDS.find((each) => lines.some((line) => line[each]));
  if (!field) return null;
  return `${NAMES[field]} of ${amountText(lines.reduce((sum, line) => sum + (line[field] ?? 0), 0))}`;
}

export function cellOfSize({ cells }: Source, table: PositionTable, line: Line): string {
  const column = FIELDS.map((field) => line.from[field]).find(Boolean)?.column ?? table.area.left;
  return cells.grid.address(line.row, column);
}
