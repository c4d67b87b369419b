import type { Family } from '../../fitting/family.ts';
import { generalized } from '../parts/transform.ts';
import { linearShape } from '../../fitting/shape.ts';
import { GUMBEL_MAX } from '../whole-line/gumbel-max.ts';

export const generalizedExtremeValue: Family = {
  id: 'generalized-extreme-value',
  label: 'Generalized extreme value',
  group: 'one-sided',
  assumes: 'Each day behaves like the best of many draws; one shape sets a limit on either gains or losses.',
  misleads:
    'It is a law of maxima, not of daily returns: the extreme days set its width. For the tail alone use the extreme value method.',
  shapes: [linearShape('xi', -3, 3)],
  standard: ([xi]) => generalized(GUMBEL_MAX, xi),
  fitting: { starts: [[-0.2]] },
};
