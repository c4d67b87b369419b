import type { Family } from '../../fitting/family.ts';
import { exponentiated } from '../parts/transform.ts';
import { signedShape } from '../../fitting/shape.ts';
import { NORMAL } from '../whole-line/normal.ts';

export const lognormal: Family = {
  id: 'lognormal',
  label: 'Lognormal',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and the logarithm of the distance from it follows the bell curve.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [signedShape('sigma', 1e-6, 10)],
  standard: ([sigma]) => exponentiated(NORMAL, 1 / sigma),
  fitting: { starts: [[0.05]] },
};
