import { logGamma } from './special.ts';

/** How far below its peak, in logarithms, an integrand stops counting. */
const NEGLIGIBLE = 36;

/**
 * From K_ν(x) = ∫₀^∞ exp(−x·cosh t)·cosh νt dt (DLMF 10.32.9).
 * The trapezoid rule converges exponentially on it, given a step that follows the width of the peak.
 */
function byQuadrature(nu: number, x: number): number {
  const curvature = Math.sqrt(x * x + nu * nu);
  const step = 1 / Math.sqrt(12 + 1.8 * curvature);
  const peakAt = Math.asinh(nu / x);
  const peak = nu * peakAt - (nu * nu) / (curvature + x);
  const first = Math.max(0, Math.floor((peakAt - Math.sqrt((2 * NEGLIGIBLE) / nu) - NEGLIGIBLE / nu) / step));

  const stepGrowth = Math.expm1(step);
  const stepDecay = Math.exp(-2 * nu * step);
  let growth = Math.expm1(first * step);
  let mirror = first === 0 ? 1 : 0;
  let sum = first === 0 ? -Math.exp(-peak) : 0;
  for (let k = first; ; k++) {
    const exponent = nu * k * step - (0.5 * x * growth * growth) / (1 + growth) - peak;
    if (!(exponent > -NEGLIGIBLE || k * step < peakAt)) break;
    sum += Math.exp(exponent) * (1 + mirror);
    growth += stepGrowth * (1 + growth);
    mirror *= stepDecay;
  }
  return peak + Math.log(0.5 * step * sum);
}

/** The two series cancel for larger x, and near a whole order. */
const LARGEST_FOR_SERIES = 2;
const SMALLEST_SINE = 0.03;

/** From K_ν = π(I₋ν − I_ν)/(2 sin νπ) and the power series of I (DLMF 10.27.4, 10.25.2). */
function bySeries(nu: number, sine: number): (x: number) => number {
  const logLeading = logGamma(nu) - Math.LN2;
  const ratio = Math.PI / (nu * sine * Math.exp(2 * logGamma(nu)));
  return (x) => {
    const logHalf = Math.log(x / 2);
    const square = (x * x) / 4;
    let falling = 1;
    let rising = ratio * Math.exp(2 * nu * logHalf);
    let sum = falling - rising;
    for (let k = 1; k < nu || Math.abs(falling) > 1e-17; k++) {
      falling *= square / (k * (k - nu));
      rising *= square / (k * (k + nu));
      sum += falling - rising;
    }
    return x + logLeading - nu * logHalf + Math.log(sum);
  };
}

/** ln(eˣ·K_ν(x)) as a function of x > 0, for any real order. */
export function logScaledBesselK(order: number): (x: number) => number {
  const nu = Math.abs(order);
  if (nu === 0.5) return (x) => 0.5 * Math.log(Math.PI / (2 * x));
  const sine = Math.sin(Math.PI * nu);
  const series = Math.abs(sine) > SMALLEST_SINE && nu < 20 ? bySeries(nu, sine) : null;
  return (x) => (series && x < LARGEST_FOR_SERIES ? series(x) : byQuadrature(nu, x));
}

/** ln(e⁻ˣ·I₀(x)) for x ≥ 0, by the power series or, for large x, the asymptotic one (DLMF 10.25.2, 10.40.1). */
export function logScaledBesselI0(x: number): number {
  const small = x < 22;
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-16 * sum; k++) {
    term *= small ? (x * x) / (4 * k * k) : (2 * k - 1) ** 2 / (8 * k * x);
    sum += term;
  }
  return Math.log(sum) - (small ? x : 0.5 * Math.log(2 * Math.PI * x));
}
