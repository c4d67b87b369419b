import { gammaP, gammaQ, HALF_LOG_TWO_PI, stirlingError } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import { defineDistribution } from './define.ts';

/** Below this, exp(y) is about to underflow and the left tail is exactly exponential. */
export const FAR_LEFT = -600;

/** ln(G/shape) for a standard gamma variable G. Its mode is 0. */
export function logGammaDistribution(shape: number): Distribution {
  const logPeak = 0.5 * Math.log(shape) - HALF_LOG_TWO_PI - stirlingError(shape);
  const logPdf = (y: number) => logPeak + shape * (y - Math.expm1(y));
  const farLeft = (y: number) => Math.exp(logPdf(y)) / shape;
  return defineDistribution({
    logPdf,
    cdf: (y) => (y < FAR_LEFT ? farLeft(y) : gammaP(shape, shape * Math.exp(y))),
    survival: (y) => (y < FAR_LEFT ? 1 - farLeft(y) : gammaQ(shape, shape * Math.exp(y))),
    spread: Math.sqrt(shape + 0.5) / shape,
    origin: Math.log(shape),
  });
}
