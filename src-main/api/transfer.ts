import type { transferApi } from '#shared/api/transfer.ts';
import type { Handlers } from './context.ts';

export const transferHandlers: Handlers<typeof transferApi> = {
  backupState: (_, { keeper }) => keeper.state(),
  restoreBackup: ({ name }, { keeper }) => keeper.restore(name),
};
