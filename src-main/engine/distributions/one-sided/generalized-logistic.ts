import type { Family } from '../../fitting/family.ts';
import { generalized } from '../parts/transform.ts';
import { linearShape } from '../../fitting/shape.ts';
import { LOGISTIC } from '../whole-line/logistic.ts';

export const generalizedLogistic: Family = {
  id: 'generalized-logistic',
  label: 'Generalized logistic (Hosking)',
  group: 'one-sided',
  assumes: 'A logistic distribution bent so that one tail is fat and the other ends at a limit.',
  misleads: 'Only one tail can be fat, and on nearly symmetric returns neither is.',
  shapes: [linearShape('xi', -3, 3)],
  // Hosking's k is −ξ.
  standard: ([xi]) => generalized(LOGISTIC, xi, { lowerTailIndex: xi < 0 ? -1 / xi : Infinity }),
  fitting: { starts: [[0]] },
};
