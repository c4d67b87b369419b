import { logScaledBesselI0 } from '../../math/bessel.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { fromDensity } from '../parts/tabulate.ts';
import { inverseShape } from '../../fitting/shape.ts';

/** The distance from the origin of a standard normal point in the plane, centred `b` away. */
function riceDistribution(b: number): Distribution {
  return fromDensity({
    logPdf: (x) => Math.log(x) - 0.5 * (x - b) ** 2 + logScaledBesselI0(x * b),
    lower: 0,
    centre: Math.sqrt(b * b + 1.5),
    spread: Math.sqrt((b * b + 0.9) / (b * b + 2)),
  });
}

export const rice: Family = {
  id: 'rice',
  label: 'Rice',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, in a shape between the Rayleigh and the bell curve.',
  misleads:
    'Both tails are thin: on market returns it ends up at the bell curve and understates large losses.',
  shapes: [inverseShape('b', 0.01, 1e3)],
  standard: ([b]) => riceDistribution(b),
  fitting: { starts: [[1.5], [4], [30]], multimodal: true },
};
