import betainc from '@stdlib/math-base-special-betainc';
import betaln from '@stdlib/math-base-special-betaln';
import psi from '@stdlib/math-base-special-digamma';
import complementaryError from '@stdlib/math-base-special-erfc';
import scaledComplementaryError from '@stdlib/math-base-special-erfcx';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';
import psiPrime from '@stdlib/math-base-special-trigamma';

export const logGamma: (x: number) => number = gammaln;
export const digamma: (x: number) => number = psi;
export const trigamma: (x: number) => number = psiPrime;
export const logBeta: (a: number, b: number) => number = betaln;
export const erfc: (x: number) => number = complementaryError;
/** exp(x²)·erfc(x). */
export const erfcx: (x: number) => number = scaledComplementaryError;

export const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** ln(1 + eˣ) without overflow. */
export function softplus(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** ln(1 + x) − x without cancellation near 0. */
export function log1pMinusX(x: number): number {
  if (Math.abs(x) > 0.05) return Math.log1p(x) - x;
  const r = x / (2 + x);
  const s = r * r;
  return r * (2 * s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s / 11)))) - x);
}

/** ln Γ(a) less Stirling's formula (a − ½)·ln a − a + ½·ln 2π. */
export function stirlingError(a: number): number {
  if (a < 15) return gammaln(a) - (a - 0.5) * Math.log(a) + a - HALF_LOG_TWO_PI;
  const s = 1 / (a * a);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / a;
}

/** xᵃ·e⁻ˣ / Γ(a), accurate for large shapes too. */
export function gammaKernel(a: number, x: number): number {
  if (x <= 0 || x === Infinity) return 0;
  const deviance = x < a / 2 ? Math.log(x / a) + 1 - x / a : log1pMinusX((x - a) / a);
  return Math.exp(a * deviance + 0.5 * Math.log(a) - HALF_LOG_TWO_PI - stirlingError(a));
}

/** The library's incomplete gamma is wrong for large shapes: 0.2855 for 0.3000 at a = 2500, x = 2473.54. */
const LARGEST_LIBRARY_SHAPE = 10;

/** Abramowitz and Stegun 6.5.29, for x < a + 1. */
function lowerGammaSeries(a: number, x: number): number {
  let term = 1 / a;
  let sum = term;
  for (let k = 1; term > sum * 1e-17; k++) {
    term *= x / (a + k);
    sum += term;
  }
  return sum * gammaKernel(a, x);
}

/** Legendre's continued fraction by Lentz's method, for x ≥ a + 1. */
function upperGammaFraction(a: number, x: number): number {
  let denominator = x + 1 - a;
  let ahead = Infinity;
  let behind = 1 / denominator;
  let fraction = behind;
  for (let k = 1, change = 0; Math.abs(change - 1) > 1e-15; k++) {
    const numerator = k * (a - k);
    denominator += 2;
    behind = 1 / (denominator + numerator * behind);
    ahead = denominator + numerator / ahead;
    change = ahead * behind;
    fraction *= change;
  }
  return fraction * gammaKernel(a, x);
}

/** The regularised lower incomplete gamma function. */
export function gammaP(a: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return 1;
  if (x >= a + 1) return 1 - upperGammaFraction(a, x);
  return lowerGammaSeries(a, x);
}

/** 1 − gammaP, accurate far into the upper tail. */
export function gammaQ(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  if (x >= a + 1) return upperGammaFraction(a, x);
  return a <= LARGEST_LIBRARY_SHAPE ? gammainc(x, a, true, true) : 1 - lowerGammaSeries(a, x);
}

/** The regularised incomplete beta function. */
export function betaI(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  return x >= 1 ? 1 : betainc(x, a, b, true, false);
}
