import type { Estimator } from '../estimator.ts';
import { locationScale } from '../law.ts';
import { STANDARD_NORMAL } from '../math/normal.ts';
import { MEAN_OPTION, meanOrZero } from '../options.ts';
import { unfitSample } from './requirements.ts';

export const normal: Estimator = {
  id: 'normal',
  label: 'Normal (variance-covariance)',
  kind: 'parametric',
  assumes: "P&L follows a bell curve with the window's mean and standard deviation.",
  misleads:
    'Markets have far more large losses than a bell curve allows, so it understates VaR at 99% and above, and understates ES more.',
  options: [MEAN_OPTION],
  cost: 5,
  traits: { euler: 'covariance' },
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 2);
    if (unfit) return unfit;
    const { sd } = sample.moments;
    const mean = meanOrZero(sample.moments.mean, options);
    return { law: locationScale(STANDARD_NORMAL, mean, sd), params: { mean, sd }, warnings: [] };
  },
};
