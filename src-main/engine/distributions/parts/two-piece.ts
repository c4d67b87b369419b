import type { Distribution } from '../../fitting/distribution.ts';
import { tiltShape } from '../../fitting/shape.ts';
import { defineDistribution } from './define.ts';

export const TWO_PIECE_SKEW = tiltShape('skew', -0.999, 0.999);

/** A symmetric distribution stretched by 1 − skew left of its mode and by 1 + skew right of it. */
export function twoPiece(symmetric: Distribution, skew: number): Distribution {
  const left = 1 - skew;
  const right = 1 + skew;
  const below = (x: number) => left * symmetric.cdf(x / left);
  const above = (x: number) => right * symmetric.survival(x / right);
  const partialMean = (p: number) => (p > 0 ? p * symmetric.tailMean(p) : 0);
  return defineDistribution({
    logPdf: (x) => symmetric.logPdf(x / (x < 0 ? left : right)),
    cdf: (x) => (x < 0 ? below(x) : 1 - above(x)),
    survival: (x) => (x < 0 ? 1 - below(x) : above(x)),
    quantile: (p) =>
      p <= left / 2 ? left * symmetric.quantile(p / left) : -right * symmetric.quantile((1 - p) / right),
    tailMean(p) {
      if (p <= left / 2) return left * symmetric.tailMean(p / left);
      const half = partialMean(0.5);
      if (half === -Infinity) return half;
      return (left * left * half + right * right * (partialMean((1 - p) / right) - half)) / p;
    },
    spread: symmetric.spread,
  });
}
