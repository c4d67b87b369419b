import type { Tone } from '#shared/domain/report-blocks.ts';
import { cutToLength, oneLine } from '../text.ts';

/** A workbook as plain data. Only the excel folder knows the library that writes it. Rows and columns count from 0. */
export interface WorkbookSpec {
  title: string;
  author: string;
  created?: Date;
  accent: string;
  /** Left to the printer where it is not given. */
  paper?: 'a4' | 'letter';
  /** Printed at the foot of each page, beside the page number. */
  footer: string;
  /** Its formulas fetch data, so they are left for Excel to calculate. */
  isUncalculated?: boolean;
  sheets: Sheet[];
}

export interface Sheet {
  name: string;
  /** In widths of a digit. */
  widths: number[];
  /** The number format of each column's empty cells. */
  formats?: (string | null)[];
  rows: SheetRow[];
  /** The row that is frozen and repeated on each printed page, and the rows below it that can be filtered. */
  header?: { row: number; filterRows: number; frozenColumns: number };
  highlights?: Highlight[];
  charts?: SheetChart[];
  /** Drawn at the top right. Sizes are in pixels. */
  picture?: { base64: string; type: 'png' | 'jpeg'; width: number; height: number };
  /** Rows that begin a printed page. */
  pageBreaks?: number[];
  /** Prints on a single page, not merely one page wide. */
  onePage?: boolean;
}

/** In points, for a row that gives no height. */
export const ROW_HEIGHT = 16.5;

export interface SheetRow {
  cells: (SheetCell | null)[];
  /** In points. */
  height?: number;
}

export type Look =
  'title' | 'heading' | 'note' | 'prose' | 'header' | 'body' | 'emphasis' | 'total' | 'input';

export interface SheetCell {
  /** A string is always stored as text. With a formula this is its result, or null to have that calculated. */
  value: string | number | null;
  /** Written by us, never by a user. */
  formula?: string;
  /** The formula gives a table, which spills into the cells beside and below. */
  spills?: boolean;
  look: Look;
  format?: string;
  align?: 'left' | 'right';
  wrap?: boolean;
  tone?: Tone;
  /** Columns that the cell is merged across. */
  span?: number;
}

/** A conditional format. `when` is a formula about the first cell of the range. */
export interface Highlight {
  range: string;
  when: string;
  tone: Tone;
}

export interface SheetSeries {
  name: string;
  /** A reference with its sheet's name, as is a chart's `categories`. */
  values: string;
  color: string;
  /** A colour for each point, in place of the series' own. */
  pointColors?: string[];
  style: 'bars' | 'line' | 'dashed' | 'step' | 'points';
}

export interface SheetChart {
  /** `ranked` has horizontal bars; `time` has columns, lines and points over dates. */
  type: 'ranked' | 'time';
  title: string;
  categories: string;
  categoryCount: number;
  series: SheetSeries[];
  valueFormat: string;
  at: { row: number; rows: number; columns: number };
}

function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export const address = (row: number, column: number) => `${columnLetters(column)}${row + 1}`;

/** An absolute reference to `count` cells down a column, on the named sheet if one is given. */
export function columnRange(column: number, firstRow: number, count: number, sheet?: string): string {
  const letters = columnLetters(column);
  const prefix = sheet === undefined ? '' : `'${sheet.replaceAll("'", "''")}'!`;
  return `${prefix}$${letters}$${firstRow + 1}:$${letters}$${firstRow + count}`;
}

const LONGEST_SHEET_NAME = 31;

/** Gives each title a name that Excel accepts and that differs, in any case, from those given before. */
export function sheetNamer(): (title: string) => string {
  // Excel keeps "History" for itself.
  const taken = new Set(['history']);
  return (title) => {
    const plain = oneLine(title.replace(/[*?:/\\[\]]/g, ' ')).replace(/^[' ]+|[' ]+$/g, '') || 'Table';
    const base = plain.toLowerCase() === 'history' ? `${plain} table` : plain;
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`;
      const name = cutToLength(base, LONGEST_SHEET_NAME - suffix.length) + suffix;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  };
}
