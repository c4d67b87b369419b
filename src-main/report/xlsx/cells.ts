import { isoDateSchema, toDay } from '#shared/domain/dates.ts';
import type { Cell, Column } from '#shared/domain/table.ts';
import { NOT_AVAILABLE } from '#shared/domain/table.ts';
import { lineCount } from '../text.ts';
import type { Look, SheetCell, SheetRow } from './sheet.ts';

export const DATE_FORMAT = 'yyyy-mm-dd';
const SERIAL_OF_1970 = 25_569;
/** Excel counts a 29 February 1900 that never was, so earlier serials mean different days to different programs. */
const FIRST_SAFE_SERIAL = 61;

const LINE_HEIGHT = 13.5;
const TALLEST_ROW = 409;
/** Letters of prose in the width of a digit. */
const PROSE_DENSITY = 1.08;
const TYPE_SCALES: Partial<Record<Look, number>> = { title: 1.6, heading: 1.2, note: 0.9 };

const decimals = (digits: number) => (digits > 0 ? `.${'0'.repeat(digits)}` : '');

/** Shows a number as the screen does, while the cell keeps every digit. */
function numberFormat({ kind, digits }: Pick<Column, 'kind' | 'digits'>, value = 1000): string {
  switch (kind) {
    case 'date':
      return DATE_FORMAT;
    case 'percent':
      return `0${decimals(digits ?? 2)}%`;
    case 'pValue':
      return '[<0.001]"< 0.001";0.000';
    case 'money':
    case 'integer':
      return `#,##0${decimals(digits ?? 0)}`;
    default: {
      if (digits !== undefined) return `#,##0${decimals(digits)}`;
      const size = Math.abs(value);
      if (Number.isInteger(size) || size >= 1000) return '#,##0';
      return size < 1e-5 ? '0.000E+00' : `0${decimals(3 - Math.floor(Math.log10(size)))}`;
    }
  }
}

export const dateSerial = (day: number) => day + SERIAL_OF_1970;

export function valueCell(
  value: Cell,
  column: Pick<Column, 'kind' | 'digits'>,
  look: Look = 'body',
): SheetCell {
  const align = column.kind === 'text' ? 'left' : 'right';
  if (value === null) return { value, look };
  if (column.kind === 'date' && (typeof value === 'number' || isoDateSchema.safeParse(value).success)) {
    const serial = dateSerial(typeof value === 'number' ? value : toDay(value));
    if (serial >= FIRST_SAFE_SERIAL) return { value: serial, format: DATE_FORMAT, look, align };
  }
  if (typeof value === 'string') return { value, look, align };
  if (!Number.isFinite(value)) return { value: NOT_AVAILABLE, look, align };
  return { value, format: numberFormat(column, value), look, align };
}

/** Excel does not size rows itself on opening, nor ever for merged cells. */
export const rowHeight = (lines: number) => Math.min(TALLEST_ROW, lines * LINE_HEIGHT + 4);

export const BLANK_ROW: SheetRow = { cells: [] };

/** Text merged across the given columns, in a row tall enough for it. */
export function textRow(text: string, look: Look, widths: number[]): SheetRow {
  const scale = TYPE_SCALES[look] ?? 1;
  const width = (PROSE_DENSITY * widths.reduce((sum, each) => sum + each, 0)) / scale;
  return {
    cells: [{ value: text, look, align: 'left', wrap: true, span: widths.length }],
    height: rowHeight(lineCount(text, width) * scale),
  };
}
