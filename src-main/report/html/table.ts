import type { ReportTable } from '#shared/domain/report-blocks.ts';
import { plural, type Formatter } from '#shared/format.ts';
import { shownTable, type ShownRow } from '../table-cells.ts';
import { textWidth } from '../text.ts';
import { markup, type Markup } from './markup.ts';

/** In digits' widths. Shorter text stays on one line, so that only long names give way. */
const LONG_TEXT = 20;
/** A table of no more rows than this moves to the next page whole. */
const SHORT_TABLE = 14;

function rowMarkup({ look, cells }: ShownRow): Markup {
  return markup`<tr class="${look}">${cells.map(({ text, isText, tone }) => {
    const classes =
      `${isText ? 'text' : ''} ${isText && !tone && textWidth(text) > LONG_TEXT ? 'long' : ''}`.trim();
    const content = tone ? markup`<span class="verdict ${tone}">${text}</span>` : text;
    return markup`<td class="${classes}">${content}</td>`;
  })}</tr>`;
}

export function tableMarkup(table: ReportTable, format: Formatter, mostRows = Infinity): Markup {
  const { columns, rows } = shownTable({ ...table, rows: table.rows.slice(0, mostRows) }, format);
  const hidden = table.rows.length - mostRows;
  const notes = [
    ...(hidden > 0 ? [`The preview leaves out ${plural(hidden, 'row')} that the PDF has.`] : []),
    ...(table.notes ?? []),
  ];
  const headers = columns.map(
    ({ label, kind }) => markup`<th scope="col" class="${kind === 'text' && 'text'}">${label}</th>`,
  );
  return markup`<div class="block ${rows.length <= SHORT_TABLE && 'whole'}">
<h3>${table.title}${table.currency && markup` <small>Amounts in ${table.currency}</small>`}</h3>
<table><thead><tr>${headers}</tr></thead><tbody>${rows.map(rowMarkup)}</tbody></table>
${notes.map((note) => markup`<p class="note">${note}</p>`)}</div>`;
}
