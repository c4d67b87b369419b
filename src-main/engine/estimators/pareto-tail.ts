import type { Law } from '../law.ts';
import { unavailable, type Outcome } from '../outcome.ts';
import { tailCount } from '../sample.ts';
import { empiricalLaw } from './empirical-law.ts';
import { fitPareto, type ParetoFit } from './pareto-fit.ts';

export const FEWEST_EXCEEDANCES = 5;

/** The `exceedances` largest losses, and the loss level that they are measured from. */
export interface Threshold {
  threshold: number;
  exceedances: number;
}

export type ParetoTail = Threshold & ParetoFit;

/** The k largest losses, above the (k + 1)-th. */
export function thresholdAtRank(sorted: Float64Array, exceedances: number): Threshold {
  return { exceedances, threshold: -sorted[exceedances] };
}

export function fitTail(sorted: Float64Array, { threshold, exceedances }: Threshold): Outcome<ParetoTail> {
  if (exceedances < FEWEST_EXCEEDANCES) {
    return unavailable(
      `A tail needs at least ${FEWEST_EXCEEDANCES} losses beyond the threshold, and the window has ${exceedances}.`,
    );
  }
  const fit = fitPareto(sorted.subarray(0, exceedances).map((x) => -x - threshold));
  if (!fit) return unavailable('Too many of the largest losses are equal to the threshold to fit a tail.');
  return { threshold, exceedances, ...fit };
}

/** Generalized Pareto beyond the threshold, and the historical law before it. */
export function paretoTailLaw(sorted: Float64Array, tail: ParetoTail): Law {
  const { threshold, exceedances, shape, scale } = tail;
  const n = sorted.length;
  const share = exceedances / n;
  const body = empiricalLaw(sorted);
  const inTail = (p: number) => tailCount(n, p) <= exceedances;

  function excessAt(p: number): number {
    const depth = Math.log(exceedances / tailCount(n, p));
    return scale * (shape === 0 ? depth : Math.expm1(shape * depth) / shape);
  }
  const meanBeyond = (excess: number) => -threshold - (excess + scale) / (1 - shape);

  return {
    quantile: (p) => (inTail(p) ? -threshold - excessAt(p) : body.quantile(p)),
    cdf(x) {
      const excess = (-x - threshold) / scale;
      if (excess <= 0) return body.cdf(x);
      if (shape * excess <= -1) return 0;
      return share * Math.exp(shape === 0 ? -excess : -Math.log1p(shape * excess) / shape);
    },
    tailMean(p) {
      if (shape >= 1) return -Infinity;
      if (inTail(p)) return meanBeyond(excessAt(p));
      return body.tailMean(p) + (share / p) * (meanBeyond(0) - body.tailMean(share));
    },
  };
}
