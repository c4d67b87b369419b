import { normalCdf, normalQuantile } from '../../math/normal.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { inverseShape, saturatingShape } from '../../fitting/shape.ts';
import { NORMAL } from './normal.ts';

/** sinh(Z/δ + skew); Johnson's γ is −δ·skew. */
function johnsonSuDistribution(skew: number, delta: number): Distribution {
  const logDelta = Math.log(delta);
  return transformed(NORMAL, {
    toBase: (x) => delta * (Math.asinh(x) - skew),
    fromBase: (y) => Math.sinh(y / delta + skew),
    logSlope: (x) => logDelta - 0.5 * Math.log1p(x * x),
    tailMean(p) {
      const z = normalQuantile(p);
      const part = (sign: number) => Math.exp(0.5 / delta ** 2 + sign * skew) * normalCdf(z - sign / delta);
      return (part(1) - part(-1)) / (2 * p);
    },
  });
}

export const johnsonSu: Family = {
  id: 'johnson-su',
  label: 'Johnson SU',
  group: 'whole-line',
  assumes: 'Gains and losses are a stretched bell curve, with any skew and fat tails.',
  misleads: 'Its far tail is extrapolated from the shape of the whole sample, not from the worst days.',
  shapes: [saturatingShape('skew', 7, 2), inverseShape('delta', 0.1, 1e4)],
  standard: ([skew, delta]) => johnsonSuDistribution(skew, delta),
  fitting: { starts: [[0, 1.5]] },
};
