import { scoresOf } from '#shared/domain/lab-ranking.ts';
import { IN_SAMPLE_SHARE, type Scores, type SplitPart, type SplitResult } from '#shared/domain/lab.ts';
import type { MethodOptions } from '#shared/domain/settings.ts';
import { parameterCount, type Family } from './family.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { sampleOf } from '../sample.ts';
import { informationCriteria } from './assess.ts';
import { fitFamily, type FamilyFit } from './fit-family.ts';
import { FitSample } from './fit-sample.ts';
import { goodnessOfFit } from './goodness.ts';

/** Each part's days, from `start` up to but not including `end`. */
export function splitRanges(size: number): Record<SplitPart, [start: number, end: number]> {
  const length = Math.floor(IN_SAMPLE_SHARE * size);
  return { inSample: [0, length], outOfSample: [size - length, size], heldOut: [length, size] };
}

function scoresOn(
  fit: Outcome<FamilyFit>,
  { sample: { sorted }, size }: FitSample,
  fitted: number,
): Scores | null {
  if (isUnavailable(fit)) return null;
  const logLikelihood = sorted.reduce((sum, x) => sum + fit.distribution.logPdf(x), 0);
  return scoresOf({
    ...goodnessOfFit(fit.distribution, sorted, fitted),
    ...informationCriteria(logLikelihood, fit.spiked, fitted, size),
  });
}

/** No parameter was fitted to the held-out days, so AIC and BIC there are both −2 ln L. */
export function splitFamilies(
  families: readonly Family[],
  values: Float64Array,
  options: MethodOptions,
): SplitResult[] {
  const ranges = splitRanges(values.length);
  const part = (name: SplitPart) => new FitSample(sampleOf(values.subarray(...ranges[name])));
  const [early, late, unseen] = [part('inSample'), part('outOfSample'), part('heldOut')];
  return families.map((family) => {
    const earlyFit = fitFamily(family, early, options);
    return {
      family: family.id,
      label: family.label,
      inSample: scoresOn(earlyFit, early, parameterCount(family)),
      outOfSample: scoresOn(fitFamily(family, late, options), late, parameterCount(family)),
      heldOut: scoresOn(earlyFit, unseen, 0),
    };
  });
}
