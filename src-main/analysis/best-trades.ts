import type { Refits } from '#shared/domain/contributions.ts';
import { measureOf, type Figure, type Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BestTrades, Change } from '#shared/domain/what-if.ts';
import type { BookSource } from '../jobs/source.ts';
import { refitBatches } from './refit-batches.ts';
import { run, runAll, stage, type Work } from './work.ts';

/** The trade in each position that lowers the figure most, starting from the book with `changes` made. */
export async function bestTradesOf(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  measure: Measure,
  { changes, figure, refits }: { changes: Change[]; figure: Figure; refits: Refits },
): Promise<BestTrades> {
  const input = { source, settings, measure, changes, figure };
  const { result, order, cost } = await run(stage(work, 0, 0.1), 'decisions.tradePlan', input);
  const shared = { ...input, measure: measureOf(result.basis), total: result.total };
  const batches = refitBatches(order, cost, refits).map((holdings) => ({
    ...shared,
    holdings,
  }));
  const trades = (await runAll(stage(work, 0.1, 1), 'decisions.trades', batches)).flat();
  trades.sort((a, b) => (a.after[figure] ?? 0) - (b.after[figure] ?? 0));
  return { ...result, trades, untried: order.length - trades.length };
}
