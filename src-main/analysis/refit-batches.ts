import type { Refits } from '#shared/domain/contributions.ts';
import type { BookSource } from '../jobs/source.ts';
import type { Work } from './work.ts';

/** In the estimated microseconds of a fit's cost. No clock is read, so the same book gets the same rows. */
const USUAL_BUDGET = 8e6;
const BATCH_BUDGET = 5e5;

/** The first of `items` that `refits` allows, in batches to run as tasks. */
export function refitBatches<T>(
  work: Work,
  source: BookSource,
  items: T[],
  cost: number,
  refits: Refits,
): T[][] {
  const count = { usual: Math.ceil(USUAL_BUDGET / cost), all: Infinity };
  const chosen = items.slice(0, typeof refits === 'number' ? refits : count[refits]);
  // A book in memory is copied to the worker with every task, so it goes there only once.
  const least = 'book' in source ? Math.ceil(chosen.length / work.runner.size) : 1;
  const size = Math.max(least, Math.ceil(BATCH_BUDGET / cost));
  return Array.from({ length: Math.ceil(chosen.length / size) }, (_, batch) =>
    chosen.slice(batch * size, (batch + 1) * size),
  );
}
