import { logScaledBesselK } from '../../math/bessel.ts';
import { HALF_LOG_TWO_PI } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import { inverseShape, signedShape } from '../../fitting/shape.ts';
import { interpolatedBesselK } from './interpolated-bessel.ts';
import { fromDensity } from './tabulate.ts';

export const MIXING_ZETA = inverseShape('zeta', 1e-6, 1e6);
export const MIXING_SKEW = signedShape('skew', -1e4, 1e4);

/**
 * The generalized hyperbolic law of skew·W + √W·Z, where W has density ∝ w^(λ−1)·exp(−(χ/w + ψw)/2) with
 * χψ = ζ² and ψ − χ = 2λ. That puts the mode of ln W at 0, so that ζ → 0 is an ordinary limit: Student's t
 * for λ < 0 and the variance gamma for λ > 0.
 */
export function hyperbolicDistribution(lambda: number, zeta: number, skew: number): Distribution {
  const concentration = Math.hypot(lambda, zeta);
  const larger = concentration + Math.abs(lambda);
  const [chi, psi] = lambda > 0 ? [(zeta * zeta) / larger, larger] : [larger, (zeta * zeta) / larger];
  const [rootChi, rootPsi] = [Math.sqrt(chi), Math.sqrt(psi)];
  const steepness = Math.sqrt(psi + skew * skew);
  const constant = lambda * Math.log(rootPsi / rootChi) - HALF_LOG_TWO_PI - logScaledBesselK(lambda)(zeta);
  const bessel = interpolatedBesselK(lambda - 0.5);
  return fromDensity({
    logPdf(x) {
      const distance = Math.sqrt(chi + x * x);
      const radius = steepness * distance;
      const linear = skew * x + zeta;
      // radius − linear, without cancelling two large numbers.
      const decay = linear > 0 ? (skew * rootChi - x * rootPsi) ** 2 / (radius + linear) : radius - linear;
      return constant + (lambda - 0.5) * Math.log(distance / steepness) + bessel(radius) - decay;
    },
    centre: skew,
    spread: Math.sqrt(1 + (skew * skew) / (concentration + 0.5)),
  });
}
