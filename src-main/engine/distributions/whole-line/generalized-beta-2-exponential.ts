import type { Family } from '../../fitting/family.ts';
import { logitBetaDistribution } from '../parts/logit-beta.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export const generalizedBeta2Exponential: Family = {
  id: 'generalized-beta-2-exponential',
  label: 'Exponential generalized beta (EGB2)',
  group: 'whole-line',
  assumes:
    'Gains and losses each have an exponential tail with its own rate, around a peak that may be round or sharp.',
  misleads: 'It can be no heavier than the Laplace, which is too light for a turbulent market.',
  shapes: [inverseRootShape('a', 0.005, 1e8), inverseRootShape('b', 0.005, 1e8)],
  standard: ([a, b]) => logitBetaDistribution(a, b),
  fitting: { starts: [[1, 1]], peakPower: ([a, b]) => (a + b < 0.3 ? 1.1 : 2) },
};
