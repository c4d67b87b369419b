import { english, plural } from '#shared/format.ts';
import { parameterCount, type Estimate, type Family, type Member, type SpecialCase } from './family.ts';
import { isUnavailable, unavailable, type Outcome, type Unavailable } from '../outcome.ts';
import { isConstant } from '../sample.ts';
import { meanLogLikelihood } from './descend.ts';
import type { FitSample } from './fit-sample.ts';
import { searchFamily } from './search.ts';
import { standardised } from './standardise.ts';

function tooLittleData(family: Family, data: FitSample): Unavailable | null {
  const needed = parameterCount(family) + 1;
  const needs = `This family needs at least ${needed} different values`;
  if (data.size < needed) return unavailable(`${needs}, and the sample has ${plural(data.size, 'value')}.`);
  if (isConstant(data.sample))
    return unavailable('The values do not vary, so there is no distribution to fit.');
  if (data.ties.distinct < needed)
    return unavailable(`${needs}, and the sample has ${english.integer(data.ties.distinct)}.`);
  return null;
}

function specialCaseFits(specialCases: readonly SpecialCase[], data: FitSample): Member[] {
  return specialCases.flatMap(({ family, embed }) => {
    const estimate = estimateAsGiven(family, data);
    return isUnavailable(estimate) ? [] : [embed(estimate)];
  });
}

function estimateAsGiven(family: Family, data: FitSample, previous?: Estimate): Outcome<Estimate> {
  const { fitting } = family;
  const estimate =
    data.estimates.get(family) ??
    tooLittleData(family, data) ??
    (typeof fitting === 'function'
      ? fitting(data, previous)
      : searchFamily(family, fitting, data, (cases) => specialCaseFits(cases, data), previous));
  if (!previous) data.estimates.set(family, estimate);
  return estimate;
}

/** Maximum likelihood, or maximum spacing where that is unbounded: the estimate's `method` says which. */
export function estimateByLikelihood(
  family: Family,
  data: FitSample,
  previous?: Estimate,
): Outcome<Estimate> {
  const { fitting } = family;
  if (typeof fitting === 'function') return estimateAsGiven(family, data, previous);
  const shortage = tooLittleData(family, data);
  if (shortage) return shortage;
  const units = standardised(data);
  const estimate = estimateAsGiven(family, units.data, previous && units.standardise(previous));
  return isUnavailable(estimate) ? estimate : units.restore(estimate, fitting);
}

/** Matches the mean and the standard deviation with n − 1. */
export function estimateByMoments(
  family: Family,
  moments: { mean: number; sd: number },
  data: FitSample,
): Outcome<Estimate> {
  const shortage = tooLittleData(family, data);
  if (shortage) return shortage;
  const scale = data.sample.moments.sd / moments.sd;
  const member = { location: data.sample.moments.mean - scale * moments.mean, scale, shapes: [] };
  const logLikelihood =
    data.size * meanLogLikelihood(data.points)({ ...member, standard: family.standard([]) });
  return { ...member, method: 'moments', logLikelihood, converged: true };
}
