import type { Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { NO_OWN_SCENARIOS, type OwnScenarios, type Stress } from '#shared/domain/stress.ts';
import type { BookSource } from '../jobs/source.ts';
import { run, type Work } from './work.ts';

export function stressOf(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  measure: Measure,
  own: OwnScenarios = NO_OWN_SCENARIOS,
): Promise<Stress> {
  return run(work, 'decisions.stress', { source, settings, measure, own });
}
