import type { importsApi } from '#shared/api/imports.ts';
import type { Handlers } from './context.ts';

export const importsHandlers: Handlers<typeof importsApi> = {};
