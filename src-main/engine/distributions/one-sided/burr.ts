import type { Family } from '../../fitting/family.ts';
import { exponentiated, reflected } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { skewLogisticDistribution } from '../whole-line/skew-logistic.ts';

export const burr: Family = {
  id: 'burr',
  label: 'Burr',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, with two shapes for the body and a fat tail of gains.',
  misleads: 'Its loss tail is at most exponential, usually too light for daily returns beyond 99%.',
  shapes: [inverseShape('c', 0.2, 1e7), inverseShape('k', 0.02, 1e6)],
  // Type XII, with survival function (1 + zᶜ)⁻ᵏ.
  standard: ([c, k]) => exponentiated(reflected(skewLogisticDistribution(k)), c),
  fitting: {
    starts: [
      [50, 1],
      [4, 5],
    ],
    multimodal: true,
  },
};
