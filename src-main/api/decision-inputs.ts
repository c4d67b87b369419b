import { headlineOf } from '#shared/domain/comparison.ts';
import { Refusal } from '#shared/domain/findings.ts';
import type { Policy } from '#shared/domain/limits.ts';
import type { Measure } from '#shared/domain/measure.ts';
import type { DatedSource } from '../analysis/risk-history.ts';
import { LIMITS, OWN_SCENARIOS } from '../store/decision-documents.ts';
import { HEADLINE, SETTINGS } from '../store/document-types.ts';
import type { Store } from '../store/store.ts';
import { COMPARISON } from './comparison.ts';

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

export const noPositions = () =>
  new Refusal({ code: 'no-positions', message: 'There are no positions.', remedy: 'Import some first.' });

/** False for a method that was only picked for a look. */
export function isHeadlineMethod(store: Store, portfolioId: number, { method }: Measure): boolean {
  const compared = COMPARISON.load(store, portfolioId)?.value;
  return !compared || headlineOf(compared, store.documents.get(portfolioId, HEADLINE)).method === method;
}
