import type { Estimator } from '../estimator.ts';
import { locationScale, type Law } from '../law.ts';
import { MEAN_OPTION, meanOrZero } from '../options.ts';
import { cornishFisherCubic, isIncreasing, normalCubicLaw } from './normal-cubic.ts';
import { unfitSample } from './requirements.ts';

const NOT_MONOTONE =
  "The Cornish-Fisher expansion is not monotone at this window's skewness and kurtosis, so it describes no distribution: VaR may be far off, and may even fall as confidence rises.";
const TAIL_TURNS_BACK =
  'The expansion turns back in the tail, so its average loss beyond the VaR would be smaller than the VaR.';

function withoutImpossibleTail(law: Law): Law {
  return {
    ...law,
    tailMean(p) {
      const mean = law.tailMean(p);
      return mean <= law.quantile(p) ? mean : NaN;
    },
  };
}

export const cornishFisher: Estimator = {
  id: 'cornish-fisher',
  label: 'Cornish-Fisher',
  kind: 'parametric',
  assumes:
    "P&L is close to a bell curve, and a small adjustment for the window's skewness and kurtosis is enough.",
  misleads:
    'With the kurtosis usual in markets the adjustment overshoots: VaR comes out too high at 99% and too low at 95%. Compare the corrected form.',
  options: [MEAN_OPTION],
  cost: 10,
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 4);
    if (unfit) return unfit;
    const { sd, skewness, excessKurtosis } = sample.moments;
    const mean = meanOrZero(sample.moments.mean, options);
    const cubic = cornishFisherCubic(skewness, excessKurtosis);
    const monotone = isIncreasing(cubic);
    const law = locationScale(withoutImpossibleTail(normalCubicLaw(cubic)), mean, sd);
    return {
      law,
      params: { mean, sd, skewness, excessKurtosis, monotone },
      warnings: monotone ? [] : [NOT_MONOTONE],
      notesAt: (p) => (Number.isNaN(law.tailMean(p)) ? { reason: TAIL_TURNS_BACK } : {}),
    };
  },
};
