import type { Family } from '../../fitting/family.ts';
import { logGammaDistribution } from '../parts/log-gamma.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export const logGammaFamily: Family = {
  id: 'log-gamma',
  label: 'Log-gamma',
  group: 'whole-line',
  assumes: 'Losses have a longer tail than gains, anywhere between the bell curve and the Gumbel and beyond.',
  misleads: 'It has a single shape, so it cannot have fat tails without a strong skew.',
  shapes: [inverseRootShape('c', 0.005, 1e8)],
  standard: ([c]) => logGammaDistribution(c),
  fitting: { starts: [[100]] },
};
