import type { Law } from '../law.ts';
import { countAtMost, tailCount } from '../sample.ts';

/** Probability 1/n on each value: the quantile is the ⌈np⌉-th lowest, weighted fractionally in the tail mean. */
export function empiricalLaw(sorted: Float64Array): Law {
  const n = sorted.length;
  const quantile = (p: number) => sorted[Math.max(1, Math.ceil(tailCount(n, p))) - 1];
  return {
    quantile,
    cdf: (x) => countAtMost(sorted, x) / n,
    tailMean(p) {
      const edge = quantile(p);
      let shortfall = 0;
      for (let i = 0; sorted[i] < edge; i++) shortfall += edge - sorted[i];
      return edge - shortfall / tailCount(n, p);
    },
  };
}

/** The quantile at p stands at the zero-based, fractional position `slope`·p + `offset` of the sorted values. */
export interface PlottingPosition {
  slope: number;
  offset: number;
}

/** Straight lines between the sorted values, and flat beyond the first and last. */
export function interpolatedLaw(sorted: Float64Array, { slope, offset }: PlottingPosition): Law {
  const last = sorted.length - 1;
  const positionOf = (p: number) => Math.min(last, Math.max(0, tailCount(slope, p) + offset));
  const valueAt = (position: number) => {
    const below = Math.floor(position);
    return sorted[below] + (position - below) * (sorted[Math.min(last, below + 1)] - sorted[below]);
  };
  return {
    quantile: (p) => valueAt(positionOf(p)),
    cdf(x) {
      const below = countAtMost(sorted, x) - 1;
      if (below < 0) return 0;
      if (below === last) return 1;
      return (below + (x - sorted[below]) / (sorted[below + 1] - sorted[below]) - offset) / slope;
    },
    tailMean(p) {
      const position = positionOf(p);
      const whole = Math.floor(position);
      const edge = valueAt(position);
      let shortfall = -offset * (edge - sorted[0]) + ((position - whole) * (edge - sorted[whole])) / 2;
      for (let i = 0; i < whole; i++) shortfall += edge - (sorted[i] + sorted[i + 1]) / 2;
      return edge - shortfall / (slope * p);
    },
  };
}
