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

/** Above this shape the series and the fraction take thousands of terms. */
const SMALLEST_ASYMPTOTIC_SHAPE = 2e4;

/** The first two terms of Temme's uniform expansion (DLMF 8.12); `side` is 1 for Q and −1 for P. */
function gammaTailAsymptotic(a: number, x: number, side: number): number {
  const excess = (x - a) / a;
  const eta = Math.sign(excess) * Math.sqrt(-2 * log1pMinusX(excess));
  const near = Math.abs(eta) < 0.005;
  const first = near ? -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta / 864)) : 1 / excess - 1 / eta;
  const second = near ? -1 / 540 - eta / 288 : eta ** -3 - excess ** -3 - excess ** -2 - 1 / (12 * excess);
  const correction = (Math.exp(-0.5 * a * eta * eta) * (first + second / a)) / Math.sqrt(2 * Math.PI * a);
  return Math.max(0, 0.5 * erfc(side * eta * Math.sqrt(a / 2)) + side * correction);
}

/** The regularised lower incomplete gamma function. */
export function gammaP(a: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return 1;
  if (a > SMALLEST_ASYMPTOTIC_SHAPE) return gammaTailAsymptotic(a, x, -1);
  if (x >= a + 1) return 1 - upperGammaFraction(a, x);
  return lowerGammaSeries(a, x);
}

/** 1 − gammaP, accurate far into the upper tail. */
export function gammaQ(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  if (a > SMALLEST_ASYMPTOTIC_SHAPE) return gammaTailAsymptotic(a, x, 1);
  if (x >= a + 1) return upperGammaFraction(a, x);
  return a <= LARGEST_LIBRARY_SHAPE ? gammainc(x, a, true, true) : 1 - lowerGammaSeries(a, x);
}

/** ln of xᵃ·(1 − x)ᵇ / B(a, b) at its peak x = a/(a + b), accurate for large shapes too. */
export function logBetaKernelPeak(a: number, b: number): number {
  const stirling = stirlingError(a + b) - stirlingError(a) - stirlingError(b);
  return 0.5 * Math.log((a * b) / (a + b)) - HALF_LOG_TWO_PI + stirling;
}

/** DiDonato and Morris's continued fraction, which stays accurate when one shape is huge. */
function betaFraction(x: number, y: number, a: number, b: number): number {
  const shortfall = a * y - b * x;
  const deviance = (shape: number, excess: number, share: number) =>
    shape * (excess > -0.5 ? log1pMinusX(excess) : Math.log((share * (a + b)) / shape) - excess);
  const kernel = Math.exp(
    logBetaKernelPeak(a, b) + deviance(a, -shortfall / a, x) + deviance(b, shortfall / b, y),
  );
  if (kernel === 0) return 0;

  let fraction = (a * (shortfall + 1)) / (a + 1);
  let ahead = fraction;
  let behind = 0;
  for (let m = 1, change = 0; Math.abs(change - 1) > 1e-15; m++) {
    const odd = a + 2 * m - 1;
    const shared = (m * (b - m) * x) / odd;
    const numerator = ((a + m - 1) * (a + b + m - 1) * shared * x) / odd;
    const denominator = m + shared + ((a + m) * (shortfall + 1 + m * (1 + y))) / (odd + 2);
    behind = 1 / (denominator + numerator * behind);
    ahead = denominator + numerator / ahead;
    change = ahead * behind;
    fraction *= change;
  }
  return kernel / fraction;
}

/** The regularised incomplete beta function. Give `complement` where it is known better than 1 − x. */
export function betaI(x: number, a: number, b: number, complement = 1 - x): number {
  if (x <= 0) return 0;
  if (complement <= 0) return 1;
  return x * (b + 1) < complement * (a + 1)
    ? betaFraction(x, complement, a, b)
    : 1 - betaFraction(complement, x, b, a);
}
