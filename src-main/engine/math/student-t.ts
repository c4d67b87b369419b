import type { Law } from '../law.ts';
import { normalQuantile } from './normal.ts';
import { betaI, HALF_LOG_TWO_PI, log1pMinusX, stirlingError } from './special.ts';

/** The logarithm of the density at 0, which is ln Γ(a + ½) − ln Γ(a) − ½·ln 2πa for a = ν/2. */
export function studentTLogPeak(nu: number): number {
  const a = nu / 2;
  return a * log1pMinusX(1 / nu) + stirlingError(a + 0.5) - stirlingError(a) - HALF_LOG_TWO_PI;
}

export function studentTPdf(x: number, nu: number): number {
  return Math.exp(studentTLogPeak(nu) - 0.5 * (nu + 1) * Math.log1p((x * x) / nu));
}

export function studentTCdf(x: number, nu: number): number {
  const ratio = (x * x) / nu;
  const tail = 0.5 * betaI(1 / (1 + ratio), nu / 2, 0.5, 1 / (1 + 1 / ratio));
  return x < 0 ? tail : 1 - tail;
}

/** Newton's method on ln F against ln |x|, in which a power tail is a straight line. */
export function studentTQuantile(p: number, nu: number): number {
  if (p > 0.5) return -studentTQuantile(1 - p, nu);
  if (p === 0.5) return 0;
  if (p <= 0) return -Infinity;
  const logPeak = studentTLogPeak(nu);
  const z = normalQuantile(p);
  const powerTail = -Math.exp((logPeak + 0.5 * (nu - 1) * Math.log(nu) - Math.log(p)) / nu);
  let x = powerTail * powerTail > 4 * nu ? powerTail : z * (1 + (z * z + 1) / (4 * nu));
  if (x < -1e100) return x;
  for (let iteration = 0; iteration < 50; iteration++) {
    const below = studentTCdf(x, nu);
    const density = Math.exp(logPeak - 0.5 * (nu + 1) * Math.log1p((x * x) / nu));
    const step = (Math.log(p / below) * below) / (density * x);
    if (!Number.isFinite(step)) break;
    x *= Math.exp(step);
    if (Math.abs(step) < 1e-9) break;
  }
  return x;
}

/** The standard t with scale 1, whose variance is ν/(ν − 2). */
export function studentTLaw(nu: number): Law {
  return {
    quantile: (p) => studentTQuantile(p, nu),
    cdf: (x) => studentTCdf(x, nu),
    tailMean(p) {
      if (nu <= 1) return -Infinity;
      if (p >= 1) return 0;
      const x = studentTQuantile(p, nu);
      return (-(nu + x * x) * studentTPdf(x, nu)) / ((nu - 1) * p);
    },
  };
}
