import { stirlingError } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { interpolatedBesselK } from '../parts/interpolated-bessel.ts';
import { MIXING_SKEW } from '../parts/normal-variance-mixture.ts';
import { fromDensity } from '../parts/tabulate.ts';
import { inverseShape } from '../../fitting/shape.ts';

/** The density is finite at 0 for λ > ½, and this near it has reached that value. */
const NEAREST = 1e-120;

/** skew·W + √W·Z, with W gamma of shape λ and mean 1. */
function varianceGammaDistribution(lambda: number, skew: number): Distribution {
  const rate = Math.sqrt(2 * lambda + skew * skew);
  const constant = lambda + 0.5 * Math.log(lambda) - Math.log(Math.PI) - stirlingError(lambda);
  const bessel = interpolatedBesselK(lambda - 0.5);
  return fromDensity({
    logPdf(x) {
      const distance = Math.max(NEAREST, Math.abs(x));
      const decay = skew * x > 0 ? (2 * lambda) / (rate + Math.abs(skew)) : rate + Math.abs(skew);
      return (
        constant + (lambda - 0.5) * Math.log(distance / rate) + bessel(rate * distance) - decay * distance
      );
    },
    centre: skew,
    spread: Math.sqrt(1 + (skew * skew) / lambda),
  });
}

export const varianceGamma: Family = {
  id: 'variance-gamma',
  label: 'Variance gamma',
  group: 'whole-line',
  assumes:
    'Each day is normal with a gamma-distributed variance, which gives a sharp peak, skew and exponential tails.',
  misleads:
    'Quiet or unchanged days sharpen the peak and drive the fit, and its tails are too light for a crash.',
  shapes: [inverseShape('lambda', 0.55, 1e4), MIXING_SKEW],
  standard: ([lambda, skew]) => varianceGammaDistribution(lambda, skew),
  fitting: { starts: [[2, 0]], peakPower: ([lambda]) => Math.min(2, 2 * lambda - 1), multimodal: true },
};
