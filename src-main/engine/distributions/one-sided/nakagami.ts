import type { Family } from '../../fitting/family.ts';
import { logGammaDistribution } from '../parts/log-gamma.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export const nakagami: Family = {
  id: 'nakagami',
  label: 'Nakagami',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and both tails are thin.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('m', 0.05, 1e8)],
  standard: ([m]) => exponentiated(logGammaDistribution(m), 2),
  fitting: { starts: [[50]] },
};
