import type { Family } from '../../fitting/family.ts';
import { logGammaDistribution } from '../parts/log-gamma.ts';
import { exponentiated, reflected } from '../parts/transform.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export const pearson5: Family = {
  id: 'pearson-5',
  label: 'Pearson V (inverse gamma)',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have a fat tail.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('k', 0.1, 1e8)],
  standard: ([k]) => exponentiated(reflected(logGammaDistribution(k)), 1, 1 / k),
  fitting: { starts: [[500]] },
};
