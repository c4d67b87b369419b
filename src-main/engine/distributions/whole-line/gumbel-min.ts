import { locationScaleSolver, type Kernel } from '../../fitting/location-scale.ts';
import { digamma } from '../../math/special.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';

export const GUMBEL_MIN = defineDistribution({
  logPdf: (x) => x - Math.exp(x),
  cdf: (x) => -Math.expm1(-Math.exp(x)),
  survival: (x) => Math.exp(-Math.exp(x)),
  quantile: (p) => Math.log(-Math.log1p(-p)),
});

/** `side` is 1 for the minimum and −1 for the maximum. */
export function gumbelKernel(side: number): Kernel {
  return (values, location, scale, sums) => {
    for (let i = 0; i < values.length; i++) {
      const z = (values[i] - location) / scale;
      const growth = Math.exp(side * z);
      sums.add(z, growth - side * z, side * (growth - 1), growth);
    }
  };
}

export const gumbelMin: Family = {
  id: 'gumbel-min',
  label: 'Gumbel (minimum)',
  group: 'whole-line',
  assumes: 'Losses have an exponential tail and gains a very thin one, as the worst of many draws does.',
  misleads: 'Its skew is fixed, and one large gain widens the whole fit, so it usually overstates VaR.',
  shapes: [],
  moments: { mean: digamma(1), sd: Math.PI / Math.sqrt(6) },
  standard: () => GUMBEL_MIN,
  fitting: locationScaleSolver(GUMBEL_MIN, gumbelKernel(1)),
};
