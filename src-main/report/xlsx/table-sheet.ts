import type { Cell, Column, Table } from '#shared/domain/table.ts';
import { english, withMoneyDigits } from '#shared/format.ts';
import type { ReportTable } from '#shared/domain/report-blocks.ts';
import { ZONE_WORD_TONES } from '../content/tones.ts';
import { lineCount, oneLine, textWidth } from '../text.ts';
import { BLANK_ROW, rowHeight, textRow, valueCell } from './cells.ts';
import { address, type Highlight, type Look, type Sheet, type SheetRow } from './sheet.ts';

/** Below the title and the line that gives the currency. */
const HEADER_ROW = 2;
export const FIRST_DATA_ROW = HEADER_ROW + 1;

const WIDEST_COLUMN = 60;
/** Titles and notes run across about this many digits' width, however narrow or wide the table. */
const PROSE_WIDTH = 90;
const SPARE_COLUMN_WIDTH = 12;
const FILTER_BUTTON_WIDTH = 2;
const FEWEST_ROWS_TO_FILTER = 8;

/** A table that names no verdicts of its own still has its traffic lights coloured. */
function zoneVerdicts({ columns, rows }: Table): NonNullable<ReportTable['verdicts']> {
  return columns.flatMap(({ label }, column) =>
    /zone|traffic|basel/i.test(label)
      ? [...ZONE_WORD_TONES]
          .filter(([zone]) => rows.some((row) => row[column] === zone))
          .map(([zone, tone]) => ({ column, text: zone, tone }))
      : [],
  );
}

function verdictHighlights(table: ReportTable): Highlight[] {
  if (table.rows.length === 0) return [];
  return (table.verdicts ?? zoneVerdicts(table)).map(({ column, text, tone }) => {
    const first = address(FIRST_DATA_ROW, column);
    const range = `${first}:${address(HEADER_ROW + table.rows.length, column)}`;
    return { range, when: `${first}="${oneLine(text).replaceAll('"', '""')}"`, tone };
  });
}

function columnWidth(column: Column, values: Cell[]): number {
  const words = column.label.split(' ').map(textWidth);
  let width = Math.max(6, ...words, textWidth(column.label) / 2) + FILTER_BUTTON_WIDTH;
  let extreme = 0;
  for (const value of values) {
    if (typeof value === 'string') width = Math.max(width, textWidth(value) + 1);
    else if (value !== null && Number.isFinite(value)) extreme = Math.max(extreme, Math.abs(value));
  }
  const digits = column.kind === 'date' ? 10 : english.cell(-extreme, column).length;
  return Math.ceil(Math.max(Math.min(width, WIDEST_COLUMN), digits + 1) + 2);
}

export function headerRow(columns: Column[], widths: number[]): SheetRow {
  const lines = columns.reduce((most, { label }, i) => Math.max(most, lineCount(label, widths[i] - 2)), 1);
  return {
    cells: columns.map(({ label, kind }) => ({
      value: label,
      look: 'header',
      align: kind === 'text' ? 'left' : 'right',
      wrap: true,
    })),
    height: rowHeight(lines) + 4,
  };
}

export function dataRow(values: Cell[], columns: Column[], widths: number[], look: Look = 'body'): SheetRow {
  let lines = 1;
  const cells = columns.map((column, i) => {
    const cell = valueCell(values[i] ?? null, column, look);
    const needed = typeof cell.value === 'string' ? lineCount(cell.value, widths[i] - 2) : 1;
    lines = Math.max(lines, needed);
    return needed > 1 ? { ...cell, wrap: true } : cell;
  });
  return { cells, height: lines > 1 ? rowHeight(lines) : undefined };
}

/** The table's widths with any spare columns that prose needs, and the leading ones that prose spans. */
function withProseColumns(tableWidths: number[]): { widths: number[]; prose: number[] } {
  const widths = [...tableWidths];
  let count = 0;
  for (let total = 0; total < PROSE_WIDTH - SPARE_COLUMN_WIDTH; total += widths[count++]) {
    if (count === widths.length) widths.push(SPARE_COLUMN_WIDTH);
  }
  return { widths, prose: widths.slice(0, count) };
}

/** The title, a line of context, the header in row 3, the rows and total, then notes and the columns' meanings. */
export function tableSheet(table: ReportTable, name: string, context?: string): Sheet {
  const columns = withMoneyDigits(table.columns, table.rows);
  const all = table.total ? [...table.rows, table.total] : table.rows;
  const valuesOf = (index: number) => all.map((row) => row[index] ?? null);
  const { widths, prose } = withProseColumns(columns.map((column, i) => columnWidth(column, valuesOf(i))));
  const subtitle = [context, table.currency && `Amounts in ${table.currency}`].filter(Boolean).join(' · ');
  const meanings = columns.flatMap(({ label, help }) => (help ? [`${label}: ${help}`] : []));
  const notes = [...(table.notes ?? []), ...new Set(meanings)];
  // A filter would take in a total directly below it, and sort that among the rows.
  const filters = table.rows.length >= FEWEST_ROWS_TO_FILTER && columns.length > 0;
  const gap = filters ? [{ cells: [], height: 3 }] : [];

  return {
    name,
    widths,
    rows: [
      textRow(table.title, 'title', prose),
      subtitle ? textRow(subtitle, 'note', prose) : { cells: [], height: 6 },
      headerRow(columns, widths),
      ...table.rows.map((row, i) =>
        dataRow(row, columns, widths, i === table.emphasis ? 'emphasis' : 'body'),
      ),
      ...(table.total ? [...gap, dataRow(table.total, columns, widths, 'total')] : []),
      ...(notes.length > 0 ? [BLANK_ROW, ...notes.map((note) => textRow(note, 'note', prose))] : []),
    ],
    header: {
      row: HEADER_ROW,
      filterRows: filters ? table.rows.length : 0,
      frozenColumns: columns.length > 6 ? 1 : 0,
    },
    highlights: verdictHighlights(table),
  };
}
