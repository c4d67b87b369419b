import type { Cell, Column, Table } from './domain/table.ts';
import { escapeHtml } from './html.ts';

/**
 * A table as Excel pastes it: unrounded numbers with the locale's decimal mark, and text that stays text.
 * Spreadsheets prefer the HTML, whose cells are marked as text. Plain text has no such mark, so there a
 * text that would start a formula gets a leading apostrophe.
 */
export function clipboardFormats(table: Table, locale: string): { text: string; html: string } {
  const digits = new Intl.NumberFormat(locale, {
    useGrouping: false,
    maximumSignificantDigits: 15,
    numberingSystem: 'latn',
  });
  const numberText = (value: number, { kind }: Column) =>
    (kind === 'percent' ? `${digits.format(100 * value)}%` : digits.format(value)).replace('−', '-');

  function plain(value: Cell, column: Column): string {
    if (typeof value !== 'string') return value === null ? '' : numberText(value, column);
    const guarded = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
    return /[\t\r\n"]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  }

  function markedUp(value: Cell, column: Column): string {
    const isDate = column.kind === 'date' && /^\d{4}-\d\d-\d\d$/.test(String(value));
    if (typeof value !== 'string' || isDate) return `<td>${plain(value, column)}</td>`;
    return `<td style='mso-number-format:"\\@"' sdnum="1033;0;@">${escapeHtml(value)}</td>`;
  }

  const rows = [
    table.columns.map((column) => column.label),
    ...table.rows,
    ...(table.total ? [table.total] : []),
  ];
  const cells = (write: typeof plain) =>
    rows.map((row) => table.columns.map((column, index) => write(row[index] ?? null, column)));
  return {
    text: cells(plain)
      .map((row) => row.join('\t'))
      .join('\r\n'),
    html: `<meta charset="utf-8"><table>${cells(markedUp)
      .map((row) => `<tr>${row.join('')}</tr>`)
      .join('')}</table>`,
  };
}
