import type { Family } from '../../fitting/family.ts';
import { generalized } from '../parts/transform.ts';
import { linearShape } from '../../fitting/shape.ts';
import { EXPONENTIAL } from './exponential.ts';

export const generalizedPareto: Family = {
  id: 'generalized-pareto',
  label: 'Generalized Pareto',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and outcomes grow steadily less likely above it.',
  misleads:
    'Fitted to all days it has no peak and greatly overstates VaR. For the tail alone use the extreme value method.',
  shapes: [linearShape('xi', -3, 3)],
  standard: ([xi]) => generalized(EXPONENTIAL, xi),
  fitting: { starts: [[-0.3]], heldAt: 'minimum' },
};
