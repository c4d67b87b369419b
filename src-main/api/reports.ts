import type { reportsApi } from '#shared/api/reports.ts';
import { run } from '../analysis/work.ts';
import type { Handlers } from './context.ts';
import { saveAs } from './save-as.ts';

export const reportsHandlers: Handlers<typeof reportsApi> = {
  exportTables: ({ name, tables }, context) =>
    saveAs(context, name, 'xlsx', (path) => run(context, 'reports.writeTables', { path, tables })),
};
