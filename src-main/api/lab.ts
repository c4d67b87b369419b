import type { labApi } from '#shared/api/lab.ts';
import type { Handlers } from './context.ts';

export const labHandlers: Handlers<typeof labApi> = {};
