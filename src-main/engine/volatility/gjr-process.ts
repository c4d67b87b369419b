import type { VolatilityProcess } from './filter.ts';

/** σ²_{t+1} = ω + (α + γ·[ε_t < 0])·ε_t² + β·σ²_t with ε = x − μ. GARCH has γ = 0, and EWMA ω = μ = 0 too. */
export interface GjrParameters {
  mu: number;
  omega: number;
  alpha: number;
  gamma: number;
  beta: number;
}

/** The sign of a return cannot be predicted, so the loss is taken by arithmetic and not by a branch. */
function shockTerm(alpha: number, gamma: number, deviation: number): number {
  return (alpha * deviation + 0.5 * gamma * (deviation - Math.abs(deviation))) * deviation;
}

function variancePath(values: Float64Array, { mu, omega, alpha, gamma, beta }: GjrParameters): Float64Array {
  const n = values.length;
  const variances = new Float64Array(n + 1);
  let squares = 0;
  for (let t = 0; t < n; t++) squares += (values[t] - mu) * (values[t] - mu);
  let variance = (variances[0] = squares / n);
  for (let t = 0; t < n; t++) {
    variances[t + 1] = variance = omega + shockTerm(alpha, gamma, values[t] - mu) + beta * variance;
  }
  return variances;
}

export function gjrProcess(parameters: GjrParameters): VolatilityProcess {
  const { mu, omega, alpha, gamma, beta } = parameters;
  return {
    mean: mu,
    nextVariance: (variance, deviation) => omega + shockTerm(alpha, gamma, deviation) + beta * variance,
    variances: (values) => variancePath(values, parameters),
  };
}
