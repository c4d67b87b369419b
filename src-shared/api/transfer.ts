import { z } from 'zod';
import type { BackupState } from '../domain/backup.ts';
import { call, noArgs } from './contract.ts';

export const transferApi = {
  backupState: call(noArgs).returns<BackupState>(),
  restoreBackup: call(z.object({ name: z.string() })).returns(),
};
