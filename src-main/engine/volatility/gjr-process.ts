import type { VolatilityProcess } from './filter.ts';

/** σ²_{t+1} = ω + (α + γ·[ε_t < 0])·ε_t² + β·σ²_t with ε = x − μ. GARCH has γ = 0, and EWMA ω = μ = 0 too. */
export interface GjrParameters {
  mu: number;
  omega: number;
  alpha: number;
  gamma: number;
  beta: number;
}

export function gjrProcess({ mu, omega, alpha, gamma, beta }: GjrParameters): VolatilityProcess {
  const nextVariance = (variance: number, deviation: number) =>
    omega + (alpha + gamma * Number(deviation < 0)) * deviation * deviation + beta * variance;
  return {
    mean: mu,
    nextVariance,
    variances(values) {
      const n = values.length;
      const variances = new Float64Array(n + 1);
      let squares = 0;
      for (let t = 0; t < n; t++) squares += (values[t] - mu) * (values[t] - mu);
      let variance = (variances[0] = squares / n);
      for (let t = 0; t < n; t++) variances[t + 1] = variance = nextVariance(variance, values[t] - mu);
      return variances;
    },
  };
}
