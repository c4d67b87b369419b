/** How far below its peak, in logarithms, an integrand stops counting. */
const NEGLIGIBLE = 36;

/**
 * ln(eˣ·K_ν(x)) for x > 0 and any real order, from K_ν(x) = ∫₀^∞ exp(−x·cosh t)·cosh νt dt (DLMF 10.32.9).
 * The trapezoid rule converges exponentially on it, given a step that follows the width of the peak.
 */
export function logScaledBesselK(order: number, x: number): number {
  const nu = Math.abs(order);
  if (nu === 0.5) return 0.5 * Math.log(Math.PI / (2 * x));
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
