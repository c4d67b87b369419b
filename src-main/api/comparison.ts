import type { comparisonApi } from '#shared/api/comparison.ts';
import type { Handlers } from './context.ts';

export const comparisonHandlers: Handlers<typeof comparisonApi> = {};
