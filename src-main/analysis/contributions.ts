import {
  BY_POSITION,
  type Breakdown,
  type Contributions,
  type Refits,
} from '#shared/domain/contributions.ts';
import { measureOf, type Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { largestFirst, unfitted, withRefits, type Refit } from '../engine/decisions/refits.ts';
import type { BookSource } from '../jobs/source.ts';
import { refitBatches } from './refit-batches.ts';
import { run, runAll, stage, type Work } from './work.ts';

export interface ContributionOptions {
  breakdown?: Breakdown;
  refits?: Refits;
  /** Sees the components at once, and then the result as its rows fill in. */
  each?: (result: Contributions) => void;
}

export async function contributionsOf(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  measure: Measure,
  { breakdown = BY_POSITION, refits = 'usual', each }: ContributionOptions = {},
): Promise<Contributions> {
  const input = { source, settings, measure, breakdown };
  const { result, cost } = await run(stage(work, 0, 0.1), 'decisions.components', input);
  each?.(result);

  const ids = largestFirst(result.rows).map(({ id }) => id);
  const shared = { ...input, measure: measureOf(result.basis), total: result.total };
  const batches = refitBatches(ids, cost, refits).map((batch) => ({ ...shared, ids: batch }));
  const done = new Map<string, Refit>();
  await runAll(stage(work, 0.1, 1), 'decisions.refits', batches, {
    each(batch) {
      for (const [id, figures] of batch) done.set(id, figures);
      each?.(withRefits(result, done));
    },
  });
  const whole = withRefits(result, done);
  const without = whole.diversification ? unfitted(whole) : [];
  if (without.length === 0) return whole;
  const together = await run(stage(work, 1, 1), 'decisions.riskWithout', { ...shared, ids: without });
  return withRefits({ ...result, rest: { without, together } }, done);
}
