import { logGamma } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';
import { logGammaDistribution } from '../parts/log-gamma.ts';
import { logShape, type Shape } from '../../fitting/shape.ts';

export const PEAK_POWER: Shape = { ...logShape('power', 0.2, 100), degenerateAtMin: true };

/** Density ∝ exp(−|x|^power), so that |X|^power is a gamma variable. */
export function generalizedErrorDistribution(power: number): Distribution {
  const logPeak = -Math.LN2 - logGamma(1 + 1 / power);
  const size = logGammaDistribution(1 / power);
  const logPower = Math.log(power);
  return defineSymmetric({
    logPdf: (x) => logPeak - Math.exp(power * Math.log(Math.abs(x))),
    cdf: (x) => 0.5 * size.survival(power * Math.log(-x) + logPower),
    spread: (0.5 + 0.5 / power) ** (1 / power),
  });
}

export const generalizedError: Family = {
  id: 'generalized-error',
  label: 'Generalized error',
  group: 'whole-line',
  assumes:
    'Gains and losses are symmetric; one shape moves the peak and tails between the bell curve, the Laplace and beyond.',
  misleads:
    'The peak and the tails share one shape, so many quiet or unchanged days can decide how heavy the tail is.',
  shapes: [PEAK_POWER],
  symmetric: true,
  standard: ([power]) => generalizedErrorDistribution(power),
  fitting: { starts: [[1.5]], peakPower: ([power]) => power },
};
