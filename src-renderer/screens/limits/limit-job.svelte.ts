import type { LimitReport } from '#shared/domain/limits.ts';
import type { Measure } from '#shared/domain/measure.ts';
import { call } from '../../lib/api.ts';
import { policy } from '../../lib/policy.svelte.ts';
import { screenJob } from '../../lib/screen-job.svelte.ts';
import { workspace } from '../../lib/workspace.svelte.ts';

/** The use of the open portfolio's limits. Where it has none, nothing is calculated. */
export function limitJob(measure: () => Measure) {
  return screenJob(async (controls): Promise<LimitReport | 'no limits'> => {
    policy.track();
    const args = { ...workspace.args, measure: measure() };
    const { limits } = await call('getPolicy', { portfolioId: args.portfolioId });
    controls.signal.throwIfAborted();
    return limits.length === 0 ? 'no limits' : call('limitUse', args, controls);
  });
}
