import type { Moments, Sample } from './estimator.ts';

/** Below this ratio of spread to level, the spread is rounding error. */
const ROUNDING_SPREAD = 1e-11;

/** p = 1 − confidence, without the binary residue that makes 1 − 0.99 larger than 0.01. */
export function tailProbability(confidence: number): number {
  return Number((1 - confidence).toFixed(14));
}

/** n·p, snapped to a whole number where only rounding keeps it from being one. */
export function tailCount(size: number, p: number): number {
  const count = size * p;
  const whole = Math.round(count);
  return Math.abs(count - whole) <= 1e-11 * whole ? whole : count;
}

/** Constant values have sd, skewness and excess kurtosis of exactly 0. */
export function momentsOf(values: Float64Array): Moments {
  const n = values.length;
  const origin = values[0];
  let offset = 0;
  for (let i = 0; i < n; i++) offset += values[i] - origin;
  const mean = origin + offset / n;

  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < n; i++) {
    const deviation = values[i] - mean;
    const square = deviation * deviation;
    second += square;
    third += square * deviation;
    fourth += square * square;
  }
  if (second === 0) return { mean, sd: 0, skewness: 0, excessKurtosis: 0 };
  const variance = second / n;
  return {
    mean,
    sd: Math.sqrt(second / (n - 1)),
    skewness: third / n / (variance * Math.sqrt(variance)),
    excessKurtosis: fourth / n / (variance * variance) - 3,
  };
}

/** The positions of the values in ascending order, the older of equal values first. */
export function orderOf(values: Float64Array): Int32Array {
  return Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b] || a - b);
}

export type Ranking = Pick<Sample, 'sorted' | 'order'>;

class LazySample implements Sample {
  readonly values: Float64Array;
  readonly #rank: (() => Ranking) | undefined;
  #ranking: Ranking | undefined;
  #sorted: Float64Array | undefined;
  #order: Int32Array | undefined;
  #moments: Moments | undefined;

  constructor(values: Float64Array, rank?: () => Ranking) {
    this.values = values;
    this.#rank = rank;
  }

  get sorted(): Float64Array {
    return (this.#sorted ??= (this.#ranking ??= this.#rank?.())?.sorted ?? this.values.slice().sort());
  }

  get order(): Int32Array {
    return (this.#order ??= (this.#ranking ??= this.#rank?.())?.order ?? orderOf(this.values));
  }

  get moments(): Moments {
    return (this.#moments ??= momentsOf(this.values));
  }
}

/** `values` is not copied. `rank` lets a caller that nearly knows the order supply it more cheaply. */
export function sampleOf(values: Float64Array, rank?: () => Ranking): Sample {
  return new LazySample(values, rank);
}

/** True where the values differ by no more than rounding. */
export function isConstant({ moments }: Sample): boolean {
  return moments.sd <= ROUNDING_SPREAD * Math.abs(moments.mean);
}

/** How many of the ascending values are at most `x`. */
export function countAtMost(sorted: Float64Array, x: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Excel's PERCENTILE.INC and QUARTILE.INC, which is NumPy's and R's default quantile. */
export function interpolatedQuantile(sorted: Float64Array, p: number): number {
  const position = (sorted.length - 1) * p;
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}
