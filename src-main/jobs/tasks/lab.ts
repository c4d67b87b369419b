import { Refusal } from '#shared/domain/findings.ts';
import type { LabInstrument, SeriesResult } from '#shared/domain/lab.ts';
import type { MethodOptions, RiskSettings, ScenarioSettings } from '#shared/domain/settings.ts';
import { FAMILIES, familyById } from '../../engine/distributions/registry.ts';
import { assessFamily, type AssessRequest } from '../../engine/fitting/assess.ts';
import { bootstrapFamily, type BootstrapRequest } from '../../engine/fitting/bootstrap.ts';
import { FitSample } from '../../engine/fitting/fit-sample.ts';
import { labSampleOf, returnsBook } from '../../engine/fitting/lab-sample.ts';
import { splitFamilies } from '../../engine/fitting/split.ts';
import { checkOptions } from '../../engine/methods/registry.ts';
import { buildScenarios } from '../../engine/portfolio/scenarios.ts';
import { sampleOf } from '../../engine/sample.ts';
import { loadBook } from '../load-book.ts';
import { loadScenarios } from '../load-scenarios.ts';
import type { BookSource } from '../source.ts';
import type { TaskContext } from '../task.ts';

interface SampleInput {
  source: BookSource;
  settings: RiskSettings;
  series: string | null;
  window: number | null;
}

interface FamiliesInput {
  values: Float64Array;
  families: string[];
}

/** Refuses an unknown family or option; gives the families' ids, all of them for null. */
export function plan({ families, options }: { families: string[] | null; options: MethodOptions }): string[] {
  checkOptions(options);
  return (families?.map(familyById) ?? FAMILIES).map(({ id }) => id);
}

/** The price series behind the book's holdings. */
export async function instruments(input: {
  source: BookSource;
  settings: ScenarioSettings;
}): Promise<LabInstrument[]> {
  const { holdings } = await loadScenarios(input.source, input.settings);
  const names = new Map(
    holdings.flatMap(({ series, name }) => (series === null ? [] : [[series, name] as const])),
  );
  return [...names].map(([series, name]) => ({ series, name }));
}

export async function sample({ source, settings, series, window }: SampleInput) {
  const scenarios =
    series === null
      ? await loadScenarios(source, settings)
      : buildScenarios(returnsBook(await loadBook(source), series), settings);
  return labSampleOf(scenarios, { series, window, confidences: settings.confidences });
}

export function fit({ values, families, ...request }: FamiliesInput & AssessRequest) {
  const data = new FitSample(sampleOf(values));
  return families.map((id) => assessFamily(familyById(id), data, request));
}

export function split({ values, families, options }: FamiliesInput & { options: MethodOptions }) {
  return splitFamilies(families.map(familyById), values, options);
}

export function bootstrap(
  input: { values: Float64Array; family: string } & BootstrapRequest,
  { progress }: TaskContext,
) {
  return bootstrapFamily(familyById(input.family), new FitSample(sampleOf(input.values)), input, progress);
}

/** A series that is refused gives its reason, and the others go on. */
export async function sideBySide(
  input: Omit<SampleInput, 'series'> & { series: string[]; families: string[] },
  { progress }: TaskContext,
): Promise<SeriesResult[]> {
  const { confidences, options } = input.settings;
  const results: SeriesResult[] = [];
  for (const series of input.series) {
    try {
      const { values, ...described } = await sample({ ...input, series });
      const fits = fit({ values, families: input.families, confidences, options, curves: false });
      results.push({ series, sample: described, fits });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.push({ series, reason: error.message });
    }
    progress(results.length / input.series.length);
  }
  return results;
}
