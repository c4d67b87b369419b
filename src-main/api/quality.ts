import type { qualityApi } from '#shared/api/quality.ts';
import type { Handlers } from './context.ts';

export const qualityHandlers: Handlers<typeof qualityApi> = {};
