import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';

const UNIFORM = defineSymmetric({
  logPdf: () => 0,
  cdf: (x) => x + 0.5,
  quantile: (p) => p - 0.5,
  tailMean: (p) => (p - 1) / 2,
  lower: -0.5,
  upper: 0.5,
  spread: 0.3,
  origin: 0.5,
});

export const uniform: Family = {
  id: 'uniform',
  label: 'Uniform',
  group: 'bounded',
  assumes: 'Every outcome between a worst and a best case is equally likely.',
  misleads: 'Its VaR is close to the worst day at any confidence level, and it rules out anything worse.',
  shapes: [],
  symmetric: true,
  moments: { mean: 0, sd: 1 / Math.sqrt(12) },
  standard: () => UNIFORM,
  fitting({ size, minimum, maximum }) {
    const location = (minimum + maximum) / 2;
    // Rounding in the midpoint must not leave an extreme outside.
    const scale = 2 * Math.max(location - minimum, maximum - location);
    return {
      location,
      scale,
      shapes: [],
      method: 'likelihood',
      logLikelihood: -size * Math.log(scale),
      converged: true,
    };
  },
};
