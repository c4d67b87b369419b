import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { linearShape, logShape } from '../../fitting/shape.ts';
import { NORMAL } from './normal.ts';

/** Jones and Pewsey's sinh((asinh Z + ε)/δ). */
function sinhArcsinhDistribution(epsilon: number, delta: number): Distribution {
  const logDelta = Math.log(delta);
  return transformed(NORMAL, {
    toBase: (x) => Math.sinh(delta * Math.asinh(x) - epsilon),
    fromBase: (y) => Math.sinh((Math.asinh(y) + epsilon) / delta),
    logSlope: (x, y) => logDelta + 0.5 * Math.log((1 + y * y) / (1 + x * x)),
  });
}

export const sinhArcsinh: Family = {
  id: 'sinh-arcsinh',
  label: 'Sinh-arcsinh',
  group: 'whole-line',
  assumes:
    'Gains and losses are a bell curve bent by one shape for skew and one for the weight of the tails.',
  misleads: 'Its tails are lighter than a power law, so it tends to understate the very worst days.',
  shapes: [linearShape('epsilon', -10, 10), logShape('delta', 0.05, 20)],
  standard: ([epsilon, delta]) => sinhArcsinhDistribution(epsilon, delta),
  fitting: { starts: [[0, 0.7]] },
};
