import type { Table } from '#shared/domain/table.ts';
import { writeWhole } from '../../report/write-whole.ts';
import { tablesWorkbook } from '../../report/xlsx/tables-workbook.ts';

export async function writeTables({ path, tables }: { path: string; tables: Table[] }): Promise<void> {
  await writeWhole(path, await tablesWorkbook(tables));
}
