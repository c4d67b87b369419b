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

class LazySample implements Sample {
  readonly values: Float64Array;
  readonly #sort: (values: Float64Array) => Float64Array;
  #sorted: Float64Array | null = null;
  #moments: Moments | null = null;

  constructor(values: Float64Array, sort: (values: Float64Array) => Float64Array) {
    this.values = values;
    this.#sort = sort;
  }

  get sorted(): Float64Array {
    return (this.#sorted ??= this.#sort(this.values));
  }

  get moments(): Moments {
    return (this.#moments ??= momentsOf(this.values));
  }
}

const sortedCopy = (values: Float64Array) => values.slice().sort();

/** `values` is not copied. `sort` lets a caller that knows the order supply it more cheaply. */
export function sampleOf(values: Float64Array, sort = sortedCopy): Sample {
  return new LazySample(values, sort);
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
