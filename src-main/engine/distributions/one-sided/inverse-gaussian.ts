import { normalCdf } from '../../math/normal.ts';
import { erfcx, HALF_LOG_TWO_PI } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { signedShape } from '../../fitting/shape.ts';

/** With mean 1 and standard deviation `variation`; x is z − 1. */
function inverseGaussianDistribution(variation: number): Distribution {
  const constant = -Math.log(variation) - HALF_LOG_TWO_PI;
  const score = (x: number) => x / (variation * Math.sqrt(1 + x));
  // exp(2/v²)·Φ(−(z + 1)/(v√z)), without the overflow.
  const reflection = (x: number) =>
    0.5 * Math.exp(-0.5 * score(x) ** 2) * erfcx((2 + x) / (variation * Math.sqrt(2 + 2 * x)));
  return defineDistribution({
    logPdf: (x) => (x === -1 ? -Infinity : constant - 1.5 * Math.log1p(x) - 0.5 * score(x) ** 2),
    cdf: (x) => Math.min(1, normalCdf(score(x)) + reflection(x)),
    survival: (x) => Math.max(0, normalCdf(-score(x)) - reflection(x)),
    lower: -1,
    spread: variation,
    origin: 1,
  });
}

export const inverseGaussian: Family = {
  id: 'inverse-gaussian',
  label: 'Inverse Gaussian',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have an exponential tail.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [signedShape('variation', 1e-6, 20)],
  standard: ([variation]) => inverseGaussianDistribution(variation),
  fitting: { starts: [[0.05]] },
};
