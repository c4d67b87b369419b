import type { Cell, Table } from '#shared/domain/table.ts';
import { english, withMoneyDigits } from '#shared/format.ts';

/** Users' text must not reach a terminal as escape sequences. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function tableText(table: Table): string {
  const columns = withMoneyDigits(table.columns, table.rows);
  const texts = (row: Cell[]) =>
    columns.map((column, index) => {
      const value = row[index] ?? null;
      return typeof value === 'string'
        ? value.replaceAll('\n', ' ')
        : english.cell(value, column).replace('−', '-');
    });
  const lines = [
    columns.map((column) => column.label),
    ...table.rows.map(texts),
    ...(table.total ? [texts(table.total)] : []),
  ];
  const widths = columns.map((_, index) =>
    lines.reduce((width, line) => Math.max(width, line[index].length), 0),
  );
  const align = (line: string[]) =>
    line
      .map((text, index) =>
        columns[index].kind === 'text' ? text.padEnd(widths[index]) : text.padStart(widths[index]),
      )
      .join('  ')
      .trimEnd();
  const [header, ...body] = lines.map(align);
  const title = table.currency ? `${table.title} (${table.currency})` : table.title;
  return printable(
    [title, header, align(widths.map((width) => '-'.repeat(width))), ...body, ...(table.notes ?? [])].join(
      '\n',
    ),
  );
}

/** Typed arrays become lists, and NaN and the infinities null. */
export function jsonText(document: object): string {
  return JSON.stringify(
    document,
    (_key, value: unknown) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value),
    2,
  );
}
