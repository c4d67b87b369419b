import type { Family } from '../../fitting/family.ts';
import { logitBetaDistribution } from '../parts/logit-beta.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export const fisherF: Family = {
  id: 'f',
  label: 'F',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have a fat tail.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('d1', 0.1, 2e8), inverseRootShape('d2', 0.1, 2e8)],
  standard: ([d1, d2]) => exponentiated(logitBetaDistribution(d1 / 2, d2 / 2), 1),
  fitting: { starts: [[2000, 500]] },
};
