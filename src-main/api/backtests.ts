import type { backtestsApi } from '#shared/api/backtests.ts';
import type { Handlers } from './context.ts';

export const backtestsHandlers: Handlers<typeof backtestsApi> = {};
