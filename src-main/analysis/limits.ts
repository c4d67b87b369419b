import type { LimitReport, Policy } from '#shared/domain/limits.ts';
import type { Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BookSource } from '../jobs/source.ts';
import { run, type Work } from './work.ts';

/** The method is the measure's; each limit has its own confidence level and horizon. */
export function limitUseOf(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  measure: Measure,
  policy: Policy,
): Promise<LimitReport> {
  return run(work, 'decisions.limitUse', { source, settings, measure, policy });
}
