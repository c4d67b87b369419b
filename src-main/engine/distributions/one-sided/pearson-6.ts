import type { Family } from '../../fitting/family.ts';
import { logitBetaDistribution } from '../parts/logit-beta.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export const pearson6: Family = {
  id: 'pearson-6',
  label: 'Pearson VI (beta prime)',
  group: 'one-sided',
  assumes:
    'Losses stop at a fixed floor, and gains have a fat tail. With a free scale it fits as the F does.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('a', 0.05, 1e8), inverseRootShape('b', 0.05, 1e8)],
  standard: ([a, b]) => exponentiated(logitBetaDistribution(a, b), 1, a / b),
  fitting: { starts: [[1000, 250]] },
};
