import erfcinv from '@stdlib/math-base-special-erfcinv';
import type { Law } from '../law.ts';
import { erfc, erfcx, HALF_LOG_TWO_PI } from './special.ts';

export function normalPdf(x: number): number {
  return Math.exp(-0.5 * x * x - HALF_LOG_TWO_PI);
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

/** Finite where `normalCdf` underflows. */
export function normalLogCdf(x: number): number {
  if (x > 0) return Math.log1p(-normalCdf(-x));
  return x > -20 ? Math.log(normalCdf(x)) : Math.log(0.5 * erfcx(-x * Math.SQRT1_2)) - 0.5 * x * x;
}

export function normalQuantile(p: number): number {
  return p === 0.5 ? 0 : -Math.SQRT2 * erfcinv(2 * p);
}

export const STANDARD_NORMAL: Law = {
  quantile: normalQuantile,
  cdf: normalCdf,
  tailMean: (p) => -normalPdf(normalQuantile(p)) / p,
};
