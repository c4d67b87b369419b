import type { IsoDate } from '#shared/domain/dates.ts';
import { DEFAULT_TEMPLATE } from '#shared/domain/report-template.ts';
import type { Table } from '#shared/domain/table.ts';
import { createFormatter } from '#shared/format.ts';
import { VERSION } from '#shared/version.ts';
import { markup } from './markup.ts';
import { styles } from './styles.ts';
import { tableMarkup } from './table.ts';

/** The tables that sum up an export of all reports, as a page to print in landscape. */
export function summaryPage(tables: Table[], locale: string, date: IsoDate): string {
  const format = createFormatter(locale);
  const title = `Market risk of all portfolios, ${format.date(date)}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="footer" content="Tailmark ${VERSION}">
<title>${title}</title>
<style>${styles(DEFAULT_TEMPLATE)} @page { size: 297mm 210mm; }</style></head>
<body><section class="sheet"><div class="content"><h2>${title}</h2>${tables.map((table) => tableMarkup(table, format))}</div></section></body></html>`
    .html;
}
