import type { decisionsApi } from '#shared/api/decisions.ts';
import type { Handlers } from './context.ts';

export const decisionsHandlers: Handlers<typeof decisionsApi> = {};
