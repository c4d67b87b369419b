import type { Params } from '#shared/domain/methods.ts';
import type { MethodOptions } from '#shared/domain/settings.ts';
import { placed, type Distribution } from './distribution.ts';
import { parameterCount, type Estimate, type Family } from './family.ts';
import type { Fit } from '../estimator.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { estimateByLikelihood, estimateByMoments } from './estimate.ts';
import type { FitSample } from './fit-sample.ts';

export interface FamilyFit extends Fit {
  /** As fitted. `law` is the same but for `mean=zero`, which moves it. */
  distribution: Distribution;
  warmStart: Estimate;
  /** The peak is a spike on one value, so that the likelihood is set by the limits of the search. */
  spiked: boolean;
  /** Why the law is no ground for VaR, where it is none. */
  unusable: string | null;
}

export function isFamilyFit(fit: Fit): fit is FamilyFit {
  return 'distribution' in fit;
}

const OBSERVATIONS_PER_PARAMETER = 10;
const TROUBLING_TIES = 0.1;

const SPIKE_POWER = 0.2;

const SPIKED =
  'The likelihood rises without limit as the peak becomes a spike on one value, as unchanged prices can make it. The fit stops at the sharpest peak allowed.';

function isSpiked({ fitting }: Family, { shapes }: Estimate): boolean {
  return typeof fitting !== 'function' && (fitting.peakPower?.(shapes) ?? Infinity) <= SPIKE_POWER;
}

function unusableBecause(family: Family, { shapes }: Estimate): string | null {
  return family.shapes.some(({ degenerateAtMin, min }, i) => degenerateAtMin && shapes[i] <= min)
    ? 'The fit has become a spike on one value, as unchanged prices can make it, so its tail says nothing about losses.'
    : null;
}

/** Each is a constant sentence, since a backtest counts the days on which it applies. */
function warningsOf(family: Family, estimate: Estimate, { size, ties }: FitSample): string[] {
  const warnings: string[] = [];
  if (!estimate.converged) warnings.push('The fit did not converge: these are the best parameters found.');
  if (estimate.method === 'spacing') {
    warnings.push('The likelihood is unbounded on this sample, so the fit is by maximum spacing.');
  }
  if (estimate.logLikelihood === -Infinity) {
    warnings.push('The fitted distribution rules out values that the sample holds.');
  }
  if (size < OBSERVATIONS_PER_PARAMETER * parameterCount(family)) {
    warnings.push(
      `There are fewer than ${OBSERVATIONS_PER_PARAMETER} observations for each parameter, so the tail is mostly assumption.`,
    );
  } else if (isSpiked(family, estimate)) {
    warnings.push(SPIKED);
  } else if (ties.count >= TROUBLING_TIES * size && estimate.method !== 'moments') {
    warnings.push(
      'A tenth or more of the values are identical, which can sharpen the fitted peak and distort the tails.',
    );
  }
  return warnings;
}

/** Location and scale are those of the textbook's standard variable. */
function paramsOf(family: Family, estimate: Estimate, standard: Distribution): Params {
  const scale = estimate.scale / standard.unit;
  const params: Params = { location: estimate.location - scale * standard.origin, scale };
  family.shapes.forEach(({ name }, i) => (params[name] = estimate.shapes[i]));
  params.logLikelihood = Number.isFinite(estimate.logLikelihood) ? estimate.logLikelihood : null;
  params.fit = estimate.method;
  return params;
}

/** Reads the options `fit` and `mean`. */
export function fitFamily(
  family: Family,
  data: FitSample,
  options: MethodOptions,
  previous?: Estimate,
): Outcome<FamilyFit> {
  const estimate =
    options.fit === 'moments' && family.moments
      ? estimateByMoments(family, family.moments, data)
      : estimateByLikelihood(family, data, previous);
  if (isUnavailable(estimate)) return estimate;

  const { location, scale, shapes } = estimate;
  const standard = family.standard(shapes);
  const distribution = placed(standard, location, scale);
  // A skewed law may have no mean of its own, so it sheds the sample's.
  const withoutMean = () =>
    placed(standard, family.symmetric ? 0 : location - data.sample.moments.mean, scale);
  return {
    law: options.mean === 'zero' ? withoutMean() : distribution,
    distribution,
    params: paramsOf(family, estimate, standard),
    warnings: warningsOf(family, estimate, data),
    warmStart: estimate,
    spiked: isSpiked(family, estimate),
    unusable: unusableBecause(family, estimate),
  };
}
