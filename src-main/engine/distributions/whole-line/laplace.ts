import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';

export const LAPLACE = defineSymmetric({
  logPdf: (x) => -Math.abs(x) - Math.LN2,
  cdf: (x) => 0.5 * Math.exp(x),
  quantile: (p) => Math.log(2 * p),
  tailMean: (p) => Math.log(2 * p) - 1,
});

export const laplace: Family = {
  id: 'laplace',
  label: 'Laplace',
  group: 'whole-line',
  assumes: 'Gains and losses are symmetric, with a sharp peak and tails that thin out exponentially.',
  misleads: 'Its tails have one fixed weight: too heavy for a calm market and too light for a crash.',
  shapes: [],
  symmetric: true,
  moments: { mean: 0, sd: Math.SQRT2 },
  standard: () => LAPLACE,
  /** The median, and the mean distance from it. */
  fitting({ size, median, sample: { values } }) {
    let distance = 0;
    for (let i = 0; i < size; i++) distance += Math.abs(values[i] - median);
    const scale = distance / size;
    const logLikelihood = -size * (Math.log(2 * scale) + 1);
    return { location: median, scale, shapes: [], method: 'likelihood', logLikelihood, converged: true };
  },
};
