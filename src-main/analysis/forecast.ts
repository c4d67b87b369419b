import type { BootstrapInterval, ConfidenceCurve, ForecastResult } from '#shared/domain/methods.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BookSource } from '../jobs/source.ts';
import { run, runAll, type Work } from './work.ts';

/** Refuses an unknown method or option; gives the groups of methods that should each be one job. */
export function planMethods(work: Work, { methods, options }: Pick<RiskSettings, 'methods' | 'options'>) {
  return run({ ...work, progress: undefined }, 'methods.plan', { methods, options });
}

function jobsOf(groups: string[][], source: BookSource, settings: RiskSettings) {
  return groups.map((methods) => ({ source, settings: { ...settings, methods } }));
}

function inOrderOf<T extends { method: string }>({ methods }: RiskSettings, outputs: T[][]): T[] {
  return outputs.flat().sort((a, b) => methods.indexOf(a.method) - methods.indexOf(b.method));
}

/** Each method at each confidence level, in the order of the settings. `each` sees results as they finish. */
export async function forecastMethods(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  each?: (results: ForecastResult[]) => void,
): Promise<ForecastResult[]> {
  const jobs = jobsOf(await planMethods(work, settings), source, settings);
  return inOrderOf(settings, await runAll(work, 'methods.forecast', jobs, { each }));
}

export async function curvesOfMethods(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  each?: (curves: ConfidenceCurve[]) => void,
): Promise<ConfidenceCurve[]> {
  const jobs = jobsOf(await planMethods(work, settings), source, settings);
  return inOrderOf(settings, await runAll(work, 'methods.curves', jobs, { each }));
}

/** One job for each method, the cheapest first, so that intervals start to arrive at once. */
export async function bootstrapMethods(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  each?: (intervals: BootstrapInterval[]) => void,
): Promise<BootstrapInterval[]> {
  const singles = (await planMethods(work, settings)).reverse().flatMap((group) => group.map((id) => [id]));
  return inOrderOf(
    settings,
    await runAll(work, 'methods.bootstrap', jobsOf(singles, source, settings), { each }),
  );
}
