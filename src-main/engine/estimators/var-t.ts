import type { Estimator } from '../estimator.ts';
import { MEAN_OPTION, meanOrZero } from '../options.ts';
import { matchedT } from './matched-t.ts';
import { unfitSample } from './requirements.ts';

const MOST_DEGREES = 100;

export const varT: Estimator = {
  id: 'var-t',
  label: 'VaR-t (tails from kurtosis)',
  kind: 'parametric',
  assumes: "P&L follows a Student t with the window's mean, standard deviation and kurtosis.",
  misleads:
    'Kurtosis is set by a handful of days and treats large gains like large losses. It cannot express tails fatter than 4 degrees of freedom.',
  options: [MEAN_OPTION],
  cost: 15,
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 4);
    if (unfit) return unfit;
    const { sd, excessKurtosis } = sample.moments;
    const mean = meanOrZero(sample.moments.mean, options);
    const nu = excessKurtosis > 0 ? Math.min(MOST_DEGREES, 4 + 6 / excessKurtosis) : MOST_DEGREES;
    return { law: matchedT(nu, mean, sd), params: { mean, sd, excessKurtosis, nu }, warnings: [] };
  },
};
