import type { comparisonApi } from '#shared/api/comparison.ts';
import type { Comparison } from '#shared/domain/comparison.ts';
import { Cancelled } from '#shared/domain/findings.ts';
import { compareMethods } from '../analysis/comparison.ts';
import { SETTINGS } from '../store/document-types.ts';
import type { Handlers } from './context.ts';
import { portfolioInputs, savedAnalysis } from './saved-analysis.ts';

export const COMPARISON = savedAnalysis<Comparison>('comparison', (store, id) =>
  store.documents.get(id, SETTINGS),
);

export const comparisonHandlers: Handlers<typeof comparisonApi> = {
  getComparison: ({ portfolioId }, { store }) => COMPARISON.load(store, portfolioId),

  runComparison: ({ portfolioId }, context) =>
    COMPARISON.compute(context.store, portfolioId, async () => {
      const { source, settings } = portfolioInputs(context.store, portfolioId);
      const reached: { untested?: Comparison } = {};
      try {
        return await compareMethods(context, source, settings, {
          forecast: (forecast) => context.partial({ forecast: (reached.untested = forecast) }),
          backtested: (backtested) => context.partial({ backtested }),
        });
      } catch (error) {
        // Cancelling a long backtest keeps today's figures, unless a complete and current result is stored.
        const { untested } = reached;
        if (
          !(error instanceof Cancelled) ||
          !untested ||
          COMPARISON.load(context.store, portfolioId)?.stale === false
        )
          throw error;
        return { ...untested, backtestReason: 'The backtest was cancelled.' };
      }
    }),
};
