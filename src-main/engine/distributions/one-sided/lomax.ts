import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { EXPONENTIAL } from './exponential.ts';

/** Survival function (1 + x)⁻ᶜ. */
export function lomaxDistribution(c: number): Distribution {
  const logC = Math.log(c);
  return transformed(EXPONENTIAL, {
    toBase: (x) => c * Math.log1p(x),
    fromBase: (y) => Math.expm1(y / c),
    logSlope: (_, y) => logC - y / c,
    lower: 0,
  });
}

export const lomax: Family = {
  id: 'lomax',
  label: 'Lomax',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and outcomes grow less likely above it as a power law.',
  misleads:
    'It makes the worst day the most likely one, so it greatly overstates VaR and rules out anything worse.',
  shapes: [inverseShape('c', 0.1, 1e6)],
  standard: ([c]) => lomaxDistribution(c),
  fitting: { starts: [[10]], heldAt: 'minimum' },
};
