import { z } from 'zod';
import type { BackupState } from '../domain/backup.ts';
import type { Portfolio } from '../domain/portfolio.ts';
import { call, noArgs, portfolioArgs, type SavedFile } from './contract.ts';

export const transferApi = {
  backupState: call(noArgs).returns<BackupState>(),
  restoreBackup: call(z.object({ name: z.string() })).returns(),
  savePortfolioFile: call(portfolioArgs).returns<SavedFile>(),
  openPortfolioFile: call(z.object({ token: z.string() })).returns<Portfolio>(),
};
