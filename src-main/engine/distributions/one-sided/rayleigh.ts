import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';

const RAYLEIGH = defineDistribution({
  logPdf: (x) => Math.log(x) - 0.5 * x * x,
  cdf: (x) => -Math.expm1(-0.5 * x * x),
  survival: (x) => Math.exp(-0.5 * x * x),
  quantile: (p) => Math.sqrt(-2 * Math.log1p(-p)),
  lower: 0,
  centre: 1.2,
  spread: 0.65,
});

export const rayleigh: Family = {
  id: 'rayleigh',
  label: 'Rayleigh',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, with a fixed lean towards gains.',
  misleads:
    'The worst day fixes its floor and its width, so it overstates everyday VaR and rules out anything much worse.',
  shapes: [],
  moments: { mean: Math.sqrt(Math.PI / 2), sd: Math.sqrt(2 - Math.PI / 2) },
  standard: () => RAYLEIGH,
  fitting: { starts: [[]] },
};
