import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';

export const EXPONENTIAL = defineDistribution({
  logPdf: (x) => -x,
  cdf: (x) => -Math.expm1(-x),
  survival: (x) => Math.exp(-x),
  quantile: (p) => -Math.log1p(-p),
  lower: 0,
  centre: Math.LN2,
});

export const exponential: Family = {
  id: 'exponential',
  label: 'Exponential',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and outcomes grow steadily less likely above it.',
  misleads:
    'It makes the worst day the most likely one, so it greatly overstates VaR and rules out anything worse.',
  shapes: [],
  moments: { mean: 1, sd: 1 },
  standard: () => EXPONENTIAL,
  fitting({ size, minimum, sample: { moments } }) {
    const scale = moments.mean - minimum;
    const logLikelihood = -size * (Math.log(scale) + 1);
    return { location: minimum, scale, shapes: [], method: 'likelihood', logLikelihood, converged: true };
  },
};
