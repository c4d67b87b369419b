import type { Family } from '../../fitting/family.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { LOGISTIC } from '../whole-line/logistic.ts';

export const logLogistic: Family = {
  id: 'log-logistic',
  label: 'Log-logistic',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have a fat tail.',
  misleads: 'Its loss tail is at most the logistic’s, usually too light for daily returns beyond 99%.',
  shapes: [inverseShape('c', 0.2, 1e7)],
  standard: ([c]) => exponentiated(LOGISTIC, c),
  fitting: { starts: [[50]] },
};
