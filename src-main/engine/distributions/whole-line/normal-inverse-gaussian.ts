import type { Family } from '../../fitting/family.ts';
import { hyperbolicDistribution, MIXING_SKEW, MIXING_ZETA } from '../parts/normal-variance-mixture.ts';

export const normalInverseGaussian: Family = {
  id: 'normal-inverse-gaussian',
  label: 'Normal inverse Gaussian',
  group: 'whole-line',
  assumes:
    'Each day is normal with a random variance, which gives skew and tails between exponential and power-law.',
  misleads: 'Its far tails are exponential, so it can understate a once-in-decades loss.',
  shapes: [MIXING_ZETA, MIXING_SKEW],
  standard: ([zeta, skew]) => hyperbolicDistribution(-0.5, zeta, skew),
  fitting: { starts: [[1, 0]] },
};
