import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { signedShape } from '../../fitting/shape.ts';
import { NORMAL } from '../whole-line/normal.ts';

/** (√z − 1/√z)/c is standard normal; x is z − 1. */
function fatigueLifeDistribution(c: number): Distribution {
  return transformed(NORMAL, {
    toBase: (x) => x / (c * Math.sqrt(1 + x)),
    fromBase: (y) => Math.expm1(2 * Math.asinh((c * y) / 2)),
    logSlope: (x) => Math.log((2 + x) / (2 * c * (1 + x) * Math.sqrt(1 + x))),
    lower: -1,
    origin: 1,
  });
}

export const fatigueLife: Family = {
  id: 'fatigue-life',
  label: 'Fatigue life (Birnbaum-Saunders)',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have an exponential tail.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [signedShape('c', 1e-6, 20)],
  standard: ([c]) => fatigueLifeDistribution(c),
  fitting: { starts: [[0.05]] },
};
