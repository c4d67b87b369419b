import { DEFAULT_TEMPLATE } from '#shared/domain/report-template.ts';
import type { Table } from '#shared/domain/table.ts';
import { VERSION } from '#shared/version.ts';
import { writeWorkbook } from './excel/write.ts';
import { sheetNamer } from './sheet.ts';
import { tableSheet } from './table-sheet.ts';

const NO_TABLE: Table = { title: 'No results', columns: [], rows: [] };

/** One sheet for each table. */
export function tablesWorkbook(tables: Table[]): Promise<Uint8Array> {
  const nameOf = sheetNamer();
  // A workbook must have a sheet.
  const shown = tables.length > 0 ? tables : [NO_TABLE];
  return writeWorkbook({
    title: shown[0].title,
    author: 'Tailmark',
    accent: DEFAULT_TEMPLATE.accent,
    footer: `Tailmark ${VERSION}`,
    sheets: shown.map((table) => tableSheet(table, nameOf(table.title))),
  });
}
