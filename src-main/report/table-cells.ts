import type { ReportTable, Tone } from '#shared/domain/report-blocks.ts';
import type { Cell, Column } from '#shared/domain/table.ts';
import { withMoneyDigits, type Formatter } from '#shared/format.ts';

export interface ShownRow {
  look: 'plain' | 'emphasis' | 'total';
  cells: { text: string; isText: boolean; tone: Tone | undefined }[];
}

/** A table as a page or a slide shows it. */
export function shownTable(table: ReportTable, format: Formatter): { columns: Column[]; rows: ShownRow[] } {
  const columns = withMoneyDigits(table.columns, table.rows);
  const cellsOf = (row: Cell[]) =>
    columns.map((column, index) => {
      const value = row[index] ?? null;
      const verdict = table.verdicts?.find((each) => each.column === index && each.text === value);
      return { text: format.cell(value, column), isText: column.kind === 'text', tone: verdict?.tone };
    });
  const rows: ShownRow[] = table.rows.map((row, index) => ({
    look: index === table.emphasis ? 'emphasis' : 'plain',
    cells: cellsOf(row),
  }));
  return { columns, rows: table.total ? [...rows, { look: 'total', cells: cellsOf(table.total) }] : rows };
}
