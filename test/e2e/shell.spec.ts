import { readFileSync } from 'node:fs';
import { read, utils } from 'xlsx';
import { expect, test } from './support/app.ts';

test('a call from the window runs in a utility process and writes the chosen file', async ({ app }) => {
  const path = await app.willSave('table.xlsx');
  const table = { title: 'Table', columns: [{ label: 'Amount', kind: 'money' }], rows: [[1234.5]] };
  expect(await app.call('exportTables', { name: 'Table', tables: [table] })).toEqual({ name: 'table.xlsx' });

  const cells = utils.sheet_to_json(read(readFileSync(path)).Sheets.Table, { header: 1 }).flat();
  expect(cells).toContain(1234.5);
  const processes = await app.electron.evaluate(({ app }) =>
    app.getAppMetrics().map((metric) => metric.name),
  );
  expect(processes).toContain('Tailmark worker');
});

test('the bridge refuses unknown calls and bad arguments', async ({ app }) => {
  await expect(app.call('constructor')).rejects.toThrow('no such call');
  await expect(app.call('getSettings', { portfolioId: '1 OR 1' })).rejects.toThrow('expected number');
});
