import type { ChosenFile } from '#shared/api/contract.ts';

/** Kept while the app is open, so that the result is still there after a look at another screen. */
export const session = $state({ files: [] as ChosenFile[], confidence: null as number | null });
