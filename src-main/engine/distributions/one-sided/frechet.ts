import type { Family } from '../../fitting/family.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { GUMBEL_MAX } from '../whole-line/gumbel-max.ts';

export const frechet: Family = {
  id: 'frechet',
  label: 'Fréchet',
  group: 'one-sided',
  assumes:
    'Losses stop at a fixed floor, and gains have a fat tail, as the best of many fat-tailed draws does.',
  misleads: 'It leans the wrong way for most markets: its VaR hardly grows with the confidence level.',
  shapes: [inverseShape('c', 0.2, 1e7)],
  standard: ([c]) => exponentiated(GUMBEL_MAX, c),
  fitting: { starts: [[50]] },
};
