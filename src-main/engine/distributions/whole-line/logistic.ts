import { locationScaleSolver, type Kernel } from '../../fitting/location-scale.ts';
import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';

export const LOGISTIC = defineSymmetric({
  logPdf: (x) => -Math.abs(x) - 2 * Math.log1p(Math.exp(-Math.abs(x))),
  cdf: (x) => 1 / (1 + Math.exp(-x)),
  quantile: (p) => Math.log(p / (1 - p)),
  tailMean: (p) => Math.log(p) + ((1 - p) * Math.log1p(-p)) / p,
  spread: 1.7,
});

const kernel: Kernel = (values, location, scale, sums) => {
  for (let i = 0; i < values.length; i++) {
    const z = (values[i] - location) / scale;
    const decay = Math.exp(-Math.abs(z));
    const slope = (Math.sign(z) * (1 - decay)) / (1 + decay);
    sums.add(z, Math.abs(z), slope, 0.5 * (1 - slope * slope));
    sums.addLogOf((1 + decay) * (1 + decay));
  }
};

export const logistic: Family = {
  id: 'logistic',
  label: 'Logistic',
  group: 'whole-line',
  assumes: 'Gains and losses are symmetric, with tails a little heavier than the bell curve’s.',
  misleads: 'Its tails have one fixed weight, usually too light for daily returns beyond 99%.',
  shapes: [],
  symmetric: true,
  moments: { mean: 0, sd: Math.PI / Math.sqrt(3) },
  standard: () => LOGISTIC,
  fitting: locationScaleSolver(LOGISTIC, kernel),
};
