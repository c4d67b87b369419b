import type { Sample } from '../estimator.ts';
import { countAtMost } from '../sample.ts';

export const TAIL_DEGREES = { min: 3, max: 100 };

/** Hill's estimates γ(k) of the left tail's index, and the least-squares line through them. */
export interface HillRegression {
  /** Entry k − 1 is γ(k). */
  estimates: Float64Array;
  intercept: number;
  slope: number;
}

/**
 * Hill's estimator is biased by an amount close to linear in k, so the line's intercept is the estimate
 * (Huisman, Koedijk, Kool and Palm). Null with fewer than four values below the mean: no line fits.
 */
export function hillRegression({ sorted, moments: { mean } }: Sample): HillRegression | null {
  let below = countAtMost(sorted, mean);
  while (below > 0 && sorted[below - 1] === mean) below--;
  const count = Math.floor(below / 2);
  if (count < 2) return null;

  const estimates = new Float64Array(count);
  const middle = (count + 1) / 2;
  let logSum = 0;
  let nextLog = Math.log(mean - sorted[0]);
  let sum = 0;
  let crossSum = 0;
  for (let k = 1; k <= count; k++) {
    logSum += nextLog;
    nextLog = Math.log(mean - sorted[k]);
    const estimate = logSum / k - nextLog;
    estimates[k - 1] = estimate;
    sum += estimate;
    crossSum += (k - middle) * estimate;
  }
  const slope = crossSum / ((count * (count * count - 1)) / 12);
  return { estimates, slope, intercept: sum / count - slope * middle };
}

/** The Student-t degrees of freedom ν with this tail index, held in `TAIL_DEGREES`. */
export function degreesOfTailIndex(index: number): number {
  return index <= 1 / TAIL_DEGREES.max ? TAIL_DEGREES.max : Math.max(TAIL_DEGREES.min, 1 / index);
}

/** The ν of VaR-x. Null with fewer than four values below the mean. */
export function leftTailDegrees(sample: Sample): number | null {
  const regression = hillRegression(sample);
  return regression && degreesOfTailIndex(regression.intercept);
}
