import type { methodsApi } from '#shared/api/methods.ts';
import type { Handlers } from './context.ts';

export const methodsHandlers: Handlers<typeof methodsApi> = {};
