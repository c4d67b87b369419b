import type { Family } from '../../fitting/family.ts';
import { hyperbolicDistribution, MIXING_SKEW, MIXING_ZETA } from '../parts/normal-variance-mixture.ts';

export const hyperbolic: Family = {
  id: 'hyperbolic',
  label: 'Hyperbolic',
  group: 'whole-line',
  assumes: 'A rounded peak with exponential tails, each falling at its own rate.',
  misleads: 'It can be no heavier than the Laplace, which is too light for a turbulent market.',
  shapes: [MIXING_ZETA, MIXING_SKEW],
  standard: ([zeta, skew]) => hyperbolicDistribution(1, zeta, skew),
  fitting: { starts: [[1, 0]], peakPower: ([zeta]) => (zeta < 0.1 ? 1.1 : 2) },
};
