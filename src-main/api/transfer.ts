import type { transferApi } from '#shared/api/transfer.ts';
import type { Handlers } from './context.ts';

export const transferHandlers: Handlers<typeof transferApi> = {};
