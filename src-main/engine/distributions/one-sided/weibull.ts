import type { Family } from '../../fitting/family.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { GUMBEL_MIN } from '../whole-line/gumbel-min.ts';

export const weibull: Family = {
  id: 'weibull',
  label: 'Weibull',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and the body may lean to either side.',
  misleads: 'Its gain tail is very thin, so one large gain widens the whole fit and inflates everyday VaR.',
  shapes: [inverseShape('c', 0.1, 1e8)],
  standard: ([c]) => exponentiated(GUMBEL_MIN, c),
  fitting: { starts: [[5]] },
};
