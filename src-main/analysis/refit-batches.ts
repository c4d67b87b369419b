import type { Refits } from '#shared/domain/contributions.ts';

/** In the estimated microseconds of a fit's cost. No clock is read, so the same book gets the same rows. */
const USUAL_BUDGET = 8e6;
const BATCH_BUDGET = 5e5;

/** The first of `items` that `refits` allows, in batches to run as tasks. */
export function refitBatches<T>(items: T[], cost: number, refits: Refits): T[][] {
  const count = { usual: Math.ceil(USUAL_BUDGET / cost), all: Infinity };
  const chosen = items.slice(0, typeof refits === 'number' ? refits : count[refits]);
  const size = Math.ceil(BATCH_BUDGET / cost);
  return Array.from({ length: Math.ceil(chosen.length / size) }, (_, batch) =>
    chosen.slice(batch * size, (batch + 1) * size),
  );
}
