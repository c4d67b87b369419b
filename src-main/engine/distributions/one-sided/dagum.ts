import type { Family } from '../../fitting/family.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { skewLogisticDistribution } from '../whole-line/skew-logistic.ts';

export const dagum: Family = {
  id: 'dagum',
  label: 'Dagum',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, with two shapes for the body and a fat tail of gains.',
  misleads: 'Its loss tail is at most exponential, usually too light for daily returns beyond 99%.',
  shapes: [inverseShape('c', 0.2, 1e7), inverseShape('k', 0.02, 1e6)],
  // Burr's type III, with distribution function (1 + z⁻ᶜ)⁻ᵏ.
  standard: ([c, k]) => exponentiated(skewLogisticDistribution(k), c),
  fitting: {
    starts: [
      [50, 1],
      [8, 0.4],
    ],
    multimodal: true,
  },
};
