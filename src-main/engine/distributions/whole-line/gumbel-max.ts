import { locationScaleSolver } from '../../fitting/location-scale.ts';
import { digamma } from '../../math/special.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { gumbelKernel } from './gumbel-min.ts';

export const GUMBEL_MAX = defineDistribution({
  logPdf: (x) => -x - Math.exp(-x),
  cdf: (x) => Math.exp(-Math.exp(-x)),
  survival: (x) => -Math.expm1(-Math.exp(-x)),
  quantile: (p) => -Math.log(-Math.log(p)),
});

export const gumbelMax: Family = {
  id: 'gumbel-max',
  label: 'Gumbel (maximum)',
  group: 'whole-line',
  assumes: 'Gains have an exponential tail and losses a very thin one, as the best of many draws does.',
  misleads: 'It leans the wrong way for most markets: its VaR hardly grows with the confidence level.',
  shapes: [],
  moments: { mean: -digamma(1), sd: Math.PI / Math.sqrt(6) },
  standard: () => GUMBEL_MAX,
  fitting: locationScaleSolver(GUMBEL_MAX, gumbelKernel(-1)),
};
