import { locationScaleSolver, type Kernel } from '../../fitting/location-scale.ts';
import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';

const LOG_PI = Math.log(Math.PI);

const CAUCHY = defineSymmetric({
  logPdf: (x) => -Math.log1p(x * x) - LOG_PI,
  cdf: (x) => Math.atan2(1, -x) / Math.PI,
  quantile: (p) => -1 / Math.tan(Math.PI * p),
  lowerTailIndex: 1,
  spread: 1.5,
});

const kernel: Kernel = (values, location, scale, sums) => {
  for (let i = 0; i < values.length; i++) {
    const z = (values[i] - location) / scale;
    const weight = 1 / (1 + z * z);
    sums.add(z, LOG_PI, 2 * z * weight, 2 * weight * (2 * weight - 1));
    sums.addLogOf(1 + z * z);
  }
};

export const cauchy: Family = {
  id: 'cauchy',
  label: 'Cauchy',
  group: 'whole-line',
  assumes: 'Gains and losses are symmetric, with tails so heavy that they have no mean.',
  misleads:
    'It can match ordinary days closely and still overstate 99% VaR several times over. Its Expected Shortfall is infinite.',
  shapes: [],
  symmetric: true,
  standard: () => CAUCHY,
  fitting: locationScaleSolver(CAUCHY, kernel, { tailIndex: 1 }),
};
