import { Workbook } from '@cj-tech-master/excelts';
import type { Table } from '#shared/domain/table.ts';

/** One sheet for each table. */
export async function tablesWorkbook(tables: Table[]): Promise<Uint8Array> {
  const workbook = new Workbook();
  for (const table of tables) {
    const sheet = workbook.addWorksheet(table.title.slice(0, 31));
    sheet.addRows([table.columns.map((column) => column.label), ...table.rows]);
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
