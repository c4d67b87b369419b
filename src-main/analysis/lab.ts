import {
  BOOTSTRAP_REPLICATES,
  type BootstrapResult,
  type LabRun,
  type LabSample,
  type LabSplit,
  type SeriesResult,
} from '#shared/domain/lab.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BookSource } from '../jobs/source.ts';
import { run, runAll, type Work } from './work.ts';

export interface LabRequest {
  /** A price series, whose returns are fitted; the book's P&L by default. */
  series?: string | null;
  /** The last so many days; the whole history by default. */
  window?: number | null;
  /** All by default. */
  families?: string[] | null;
}

/** Neighbours in the registry often nest each other, and within a job they share fits. */
const FAMILIES_PER_JOB = 8;
/** Enough work in a job to be worth sending the book to a worker. */
const FITS_PER_JOB = 128;

function inGroups<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

const quietly = (work: Work): Work => ({ ...work, progress: undefined });

/** Refuses an unknown family or option; gives the ids of the families to fit. */
export function planFamilies(work: Work, { options }: RiskSettings, families: string[] | null = null) {
  return run(quietly(work), 'lab.plan', { families, options });
}

export function labSample(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  request: LabRequest = {},
): Promise<LabSample> {
  const { series = null, window = null } = request;
  return run(quietly(work), 'lab.sample', { source, settings, series, window });
}

/** Describes a sample and fits the families to it. `each` sees the sample, and then the fits as they finish. */
export async function fitDistributions(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  request: LabRequest = {},
  each?: (news: Partial<LabRun>) => void,
): Promise<LabRun> {
  const ids = await planFamilies(work, settings, request.families);
  const sample = await labSample(work, source, settings, request);
  each?.({ sample });
  const { confidences, options } = settings;
  const jobs = inGroups(ids, FAMILIES_PER_JOB).map((families) => ({
    values: sample.values,
    families,
    confidences,
    options,
    curves: true,
  }));
  const fits = await runAll(work, 'lab.fit', jobs, { each: (finished) => each?.({ fits: finished }) });
  return { sample, fits: fits.flat() };
}

export async function splitDistributions(
  work: Work,
  sample: LabSample,
  settings: RiskSettings,
  only: string[] | null = null,
): Promise<LabSplit> {
  const ids = await planFamilies(work, settings, only);
  const jobs = inGroups(ids, FAMILIES_PER_JOB).map((families) => ({
    values: sample.values,
    families,
    options: settings.options,
  }));
  return { periods: sample.splitPeriods, families: (await runAll(work, 'lab.split', jobs)).flat() };
}

export function bootstrapDistributions(
  work: Work,
  { values }: LabSample,
  { options, seed }: RiskSettings,
  { families, replicates = BOOTSTRAP_REPLICATES }: { families: string[]; replicates?: number },
  each?: (result: BootstrapResult) => void,
): Promise<BootstrapResult[]> {
  const jobs = families.map((family) => ({ values, family, options, seed, replicates }));
  return runAll(work, 'lab.bootstrap', jobs, { each });
}

/** Each series' own returns, described and fitted. `each` sees them as they finish. */
export async function fitSideBySide(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  request: Omit<LabRequest, 'series'> & { series: string[] },
  each?: (results: SeriesResult[]) => void,
): Promise<SeriesResult[]> {
  const families = await planFamilies(work, settings, request.families);
  const share = Math.ceil(request.series.length / work.runner.size);
  const size = Math.max(1, Math.min(share, Math.floor(FITS_PER_JOB / families.length)));
  const jobs = inGroups(request.series, size).map((series) => ({
    source,
    settings,
    series,
    families,
    window: request.window ?? null,
  }));
  return (await runAll(work, 'lab.sideBySide', jobs, { each })).flat();
}
