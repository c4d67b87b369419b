import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { inverseShape, saturatingShape } from '../../fitting/shape.ts';
import { NORMAL } from '../whole-line/normal.ts';

/** The logistic function of Z/δ − skew, less its median; Johnson's γ is δ·skew. */
function johnsonSbDistribution(skew: number, delta: number): Distribution {
  const below = 1 / (1 + Math.exp(skew));
  const above = 1 / (1 + Math.exp(-skew));
  return transformed(NORMAL, {
    toBase: (x) => delta * (Math.log1p(x / below) - Math.log1p(-x / above)),
    fromBase: (y) => (below * above) / (below + 1 / Math.expm1(y / delta)),
    logSlope: (x) => Math.log(delta / ((below + x) * (above - x))),
    lower: -below,
    upper: above,
    origin: below,
  });
}

export const johnsonSb: Family = {
  id: 'johnson-sb',
  label: 'Johnson SB',
  group: 'bounded',
  assumes: 'Gains and losses are a bell curve squeezed between two fixed limits.',
  misleads:
    'It cannot have fat tails: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [saturatingShape('skew', 14, 1), inverseShape('delta', 0.1, 1e4)],
  standard: ([skew, delta]) => johnsonSbDistribution(skew, delta),
  fitting: {
    starts: [
      [-2, 10],
      [2, 10],
    ],
    multimodal: true,
  },
};
