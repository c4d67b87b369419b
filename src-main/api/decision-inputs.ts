import type { Policy } from '#shared/domain/limits.ts';
import type { DatedSource } from '../analysis/risk-history.ts';
import { LIMITS, OWN_SCENARIOS } from '../store/decision-documents.ts';
import { SETTINGS } from '../store/document-types.ts';
import type { Store } from '../store/store.ts';

export function policyOf({ documents }: Store, portfolioId: number): Policy {
  return { limits: documents.get(portfolioId, LIMITS), scenarios: documents.get(portfolioId, OWN_SCENARIOS) };
}

/** Oldest first, up to the one in use at the as-of date. */
export function snapshotsOf(store: Store, portfolioId: number): DatedSource[] {
  const { snapshot } = store.bookAddress(portfolioId, store.documents.get(portfolioId, SETTINGS).asOf);
  return store.snapshots
    .dates(portfolioId)
    .filter((date) => snapshot !== null && date <= snapshot)
    .map((date) => ({ date, source: store.bookAddress(portfolioId, date) }));
}
