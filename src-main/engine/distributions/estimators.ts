import type { OptionSpec } from '#shared/domain/methods.ts';
import type { Estimator } from '../estimator.ts';
import { fitFamily, isFamilyFit } from '../fitting/fit-family.ts';
import { FitSample } from '../fitting/fit-sample.ts';
import { MEAN_OPTION } from '../options.ts';
import { isUnavailable, unavailable } from '../outcome.ts';
import type { Family } from '../fitting/family.ts';
import { FAMILIES } from './registry.ts';

export const FIT_OPTION: OptionSpec = {
  key: 'fit',
  label: 'Fitting method',
  help: 'Maximum likelihood, or matching the mean and standard deviation in the two-parameter families that have them.',
  type: 'choice',
  choices: ['likelihood', 'moments'],
  default: 'likelihood',
};

/** Rough microseconds a day. Each shape widens a search, and one that cannot use yesterday's fit starts over. */
function costOf({ fitting, shapes }: Family): number {
  if (typeof fitting === 'function') return 60;
  return 400 * 2 ** shapes.length * (fitting.multimodal || fitting.peakPower ? 6 : 1);
}

function estimatorOf(family: Family): Estimator {
  const { id, label, assumes, misleads } = family;
  return {
    id,
    label,
    kind: 'parametric',
    assumes,
    misleads,
    options: family.moments ? [FIT_OPTION, MEAN_OPTION] : [MEAN_OPTION],
    cost: costOf(family),
    fit(sample, { options, previous }) {
      const start = previous && isFamilyFit(previous) ? previous.warmStart : undefined;
      const fit = fitFamily(family, new FitSample(sample), options, start);
      return !isUnavailable(fit) && fit.unusable ? unavailable(fit.unusable) : fit;
    },
  };
}

/** Every family as a VaR method but the normal, whose method uses the standard deviation with n − 1. */
export const FAMILY_ESTIMATORS: Estimator[] = FAMILIES.filter(({ id }) => id !== 'normal').map(estimatorOf);
