import type { Family } from '../../fitting/family.ts';
import { logGammaDistribution } from '../parts/log-gamma.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseRootShape, inverseShape } from '../../fitting/shape.ts';

export const generalizedGamma: Family = {
  id: 'generalized-gamma',
  label: 'Generalized gamma',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor; it contains the gamma and Weibull, and may lean to either side.',
  misleads: 'It cannot have fat tails on both sides, so on market returns it understates large losses.',
  shapes: [inverseRootShape('k', 0.02, 1e8), inverseShape('c', 0.1, 1e7)],
  // Stacy's: zᶜ is a gamma variable of shape k.
  standard: ([k, c]) => exponentiated(logGammaDistribution(k), c, k ** (1 / c)),
  fitting: {
    starts: [
      [50, 3],
      [1, 4],
    ],
    multimodal: true,
  },
};
