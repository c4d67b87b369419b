import { betaI, logBetaKernelPeak } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import { defineDistribution } from './define.ts';
import { FAR_LEFT } from './log-gamma.ts';

/** ln(B/(1 − B)) − ln(a/b) for a beta variable B. Its mode is 0. */
export function logitBetaDistribution(a: number, b: number): Distribution {
  const logPeak = logBetaKernelPeak(a, b);
  // Written from the side of the smaller shape, the two terms stay small when the other shape is huge.
  const [side, smaller, larger] = a <= b ? [1, a, b] : [-1, b, a];
  const share = smaller / (a + b);
  function logPdf(y: number): number {
    const u = side * y;
    if (u > -FAR_LEFT) return logPeak - larger * u - (a + b) * Math.log(share);
    return logPeak + smaller * u - (a + b) * Math.log1p(share * Math.expm1(u));
  }
  const lowerTail = (y: number, near: number, far: number, sign: number): number => {
    if (y < FAR_LEFT) return Math.exp(logPdf(sign * y)) / near;
    if (y > -FAR_LEFT) return 1 - lowerTail(-y, far, near, -sign);
    const odds = (near / far) * Math.exp(y);
    return betaI(odds / (1 + odds), near, far, 1 / (1 + odds));
  };
  return defineDistribution({
    logPdf,
    cdf: (y) => lowerTail(y, a, b, 1),
    survival: (y) => lowerTail(-y, b, a, -1),
    spread: Math.sqrt((a + 0.5) / (a * a) + (b + 0.5) / (b * b)),
    origin: Math.log(a / b),
  });
}
