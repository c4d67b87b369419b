import type { comparisonApi } from '#shared/api/comparison.ts';
import { headlineOf, withIncumbents, type Comparison } from '#shared/domain/comparison.ts';
import { Cancelled } from '#shared/domain/findings.ts';
import { compareMethods } from '../analysis/comparison.ts';
import { HEADLINE, METHOD_RECORD, SETTINGS } from '../store/document-types.ts';
import type { Store } from '../store/store.ts';
import type { Handlers } from './context.ts';
import { portfolioInputs, savedAnalysis } from './saved-analysis.ts';

export const COMPARISON = savedAnalysis<Comparison>('comparison', (store, id) =>
  store.documents.get(id, SETTINGS),
);

/** Notes which method led the stored figures, once figures of another date take their place, and gives these its like. */
export function succeeding(store: Store, portfolioId: number, next: Comparison): Comparison {
  const last = COMPARISON.load(store, portfolioId)?.value;
  const { documents } = store;
  if (last?.backtest && last.book.asOf !== next.book.asOf) {
    const { asOf } = last.book;
    const choice = documents.get(portfolioId, HEADLINE);
    const entries = last.settings.confidences.map((confidence) => ({
      asOf,
      confidence,
      method: headlineOf(last, { ...choice, confidence }).method,
    }));
    documents.set(portfolioId, METHOD_RECORD, [
      ...documents.get(portfolioId, METHOD_RECORD).filter((entry) => entry.asOf !== asOf),
      ...entries,
    ]);
  }
  return withIncumbents(next, documents.get(portfolioId, METHOD_RECORD));
}

export const comparisonHandlers: Handlers<typeof comparisonApi> = {
  getComparison: ({ portfolioId }, { store }) => COMPARISON.load(store, portfolioId),

  runComparison: ({ portfolioId }, context) =>
    COMPARISON.compute(context.store, portfolioId, async () => {
      const { source, settings } = portfolioInputs(context.store, portfolioId);
      const reached: { untested?: Comparison } = {};
      try {
        const compared = await compareMethods(context, source, settings, {
          forecast: (forecast) => context.partial({ forecast: (reached.untested = forecast) }),
          backtested: (backtested) => context.partial({ backtested }),
        });
        return succeeding(context.store, portfolioId, compared);
      } catch (error) {
        // Cancelling a long backtest keeps today's figures, unless a complete and current result is stored.
        const { untested } = reached;
        if (
          !(error instanceof Cancelled) ||
          !untested ||
          COMPARISON.load(context.store, portfolioId)?.stale === false
        )
          throw error;
        return succeeding(context.store, portfolioId, {
          ...untested,
          backtestReason: 'The backtest was cancelled.',
        });
      }
    }),
};
