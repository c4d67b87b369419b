import { BLOCK, PAIRS_PER_BLOCK } from './kernels/kernels.ts';
import type { WeightedLaw } from './weighted-law.ts';

/** Standard errors, in money. */
export interface SamplingError {
  var: number;
  es: number;
}

/**
 * The standard error of the weighted mean of `measure` over the draws. Each antithetic pair is alone in its
 * stratum, so its variance is taken from its difference to the pair before. That counts the change between strata
 * as noise, and so errs on the high side. Pairs that share their normals are not independent, so their differences
 * are added up before they are squared.
 */
function errorOfMean(
  { values, weights, unit, patterns }: WeightedLaw,
  measure: (pnl: number) => number,
): number {
  const vectors = PAIRS_PER_BLOCK / patterns;
  const differences = new Float64Array(vectors * Math.ceil(values.length / BLOCK));
  let previousWeight = 0;
  let previousMean = 0;
  for (let draw = 0; draw + 1 < values.length; draw += 2) {
    const weight = weights[draw] + weights[draw + 1];
    const mean =
      (weights[draw] * measure(unit * values[draw]) + weights[draw + 1] * measure(unit * values[draw + 1])) /
      weight;
    const vector = vectors * Math.floor(draw / BLOCK) + ((draw / 2) % vectors);
    differences[vector] += Math.sqrt(weight * previousWeight) * (mean - previousMean);
    previousWeight = weight;
    previousMean = mean;
  }
  return Math.sqrt(differences.reduce((sum, difference) => sum + difference * difference, 0) / 2);
}

/**
 * For VaR, the error of the tail's probability is carried through the quantile function (Woodruff).
 * ES is VaR plus the mean excess loss over p, and an error in VaR cancels out of it to first order.
 */
export function samplingError(law: WeightedLaw, p: number): SamplingError {
  const quantile = law.quantile(p);
  const reach = 2 * errorOfMean(law, (pnl) => (pnl <= quantile ? 1 : 0));
  return {
    var: (law.quantile(p + reach) - law.quantile(p - reach)) / 4,
    es: errorOfMean(law, (pnl) => Math.max(0, quantile - pnl)) / p,
  };
}
