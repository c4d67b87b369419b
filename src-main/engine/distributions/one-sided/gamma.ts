import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { logGammaDistribution } from '../parts/log-gamma.ts';
import { exponentiated } from '../parts/transform.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

export function gammaDistribution(k: number): Distribution {
  return exponentiated(logGammaDistribution(k), 1, k);
}

export const gammaFamily: Family = {
  id: 'gamma',
  label: 'Gamma',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have an exponential tail.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('k', 0.05, 1e8)],
  standard: ([k]) => gammaDistribution(k),
  fitting: { starts: [[200]] },
};
