import { z } from 'zod';
import { tableSchema } from '../domain/table.ts';
import { call, type SavedFile } from './contract.ts';

export const reportsApi = {
  exportTables: call(
    z.object({ name: z.string(), tables: z.array(tableSchema).min(1) }),
  ).returns<SavedFile>(),
};
