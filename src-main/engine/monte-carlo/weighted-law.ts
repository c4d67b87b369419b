import type { Law } from '../law.ts';

const DRAWS_PER_BUCKET = 64;
const PROBES = 100;
const NONE = -1;

/** The range that holds nearly all values, from a few evenly spaced ones. */
function usualRange(values: Float32Array): [number, number] {
  const probes = new Float32Array(PROBES);
  for (let i = 0; i < PROBES; i++) probes[i] = values[Math.floor(((i + 0.5) * values.length) / PROBES)];
  probes.sort();
  return [probes[2], probes[PROBES - 1]];
}

/**
 * The law that gives `unit`·values[i] the probability weights[i]. One pass deals the draws into
 * buckets by value; a question then sorts one bucket, and never the whole sample.
 */
export class WeightedLaw implements Law {
  readonly values: Float32Array;
  readonly weights: Float64Array;
  readonly unit: number;
  readonly #lowest: number;
  readonly #bucketsPerUnit: number;
  /** Each bucket is a linked list of draws. */
  readonly #firstDraw: Int32Array;
  readonly #nextDraw: Int32Array;
  /** Entry b sums over the buckets before b: the weights, and weight times value. */
  readonly #weightBefore: Float64Array;
  readonly #sumBefore: Float64Array;
  readonly #sortedBuckets = new Map<number, number[]>();

  constructor(values: Float32Array, weights: Float64Array, unit: number) {
    const buckets = Math.ceil(values.length / DRAWS_PER_BUCKET);
    const [lowest, highest] = usualRange(values);
    this.values = values;
    this.weights = weights;
    this.unit = unit;
    this.#lowest = lowest;
    this.#bucketsPerUnit = highest > lowest ? buckets / (highest - lowest) : 1;
    this.#firstDraw = new Int32Array(buckets).fill(NONE);
    this.#nextDraw = new Int32Array(values.length);
    this.#weightBefore = new Float64Array(buckets + 1);
    this.#sumBefore = new Float64Array(buckets + 1);
    this.#deal();
  }

  /** False where a draw is NaN or infinite, and the law therefore unusable. */
  get isFinite(): boolean {
    return Number.isFinite(this.#sumBefore[this.#firstDraw.length]);
  }

  quantile(p: number): number {
    return this.unit * this.#tail(p).edge;
  }

  tailMean(p: number): number {
    const { edge, weight, sum } = this.#tail(p);
    return this.unit * (edge + Math.min(0, sum - weight * edge) / p);
  }

  cdf(x: number): number {
    const bucket = this.#bucketOf(Math.fround(x / this.unit));
    let weight = this.#weightBefore[bucket];
    for (let draw = this.#firstDraw[bucket]; draw !== NONE; draw = this.#nextDraw[draw]) {
      if (this.unit * this.values[draw] <= x) weight += this.weights[draw];
    }
    return Math.min(1, weight);
  }

  #bucketOf(value: number): number {
    const position = (value - this.#lowest) * this.#bucketsPerUnit;
    const last = this.#firstDraw.length - 1;
    return position >= last ? last : position > 0 ? position | 0 : 0;
  }

  #deal(): void {
    const { values, weights } = this;
    const firstDraw = this.#firstDraw;
    const nextDraw = this.#nextDraw;
    const weightBefore = this.#weightBefore;
    const sumBefore = this.#sumBefore;
    for (let draw = 0; draw < values.length; draw++) {
      const bucket = this.#bucketOf(values[draw]);
      nextDraw[draw] = firstDraw[bucket];
      firstDraw[bucket] = draw;
      weightBefore[bucket + 1] += weights[draw];
      sumBefore[bucket + 1] += weights[draw] * values[draw];
    }
    for (let bucket = 1; bucket < weightBefore.length; bucket++) {
      weightBefore[bucket] += weightBefore[bucket - 1];
      sumBefore[bucket] += sumBefore[bucket - 1];
    }
  }

  #sortedBucket(bucket: number): number[] {
    let draws = this.#sortedBuckets.get(bucket);
    if (!draws) {
      draws = [];
      for (let draw = this.#firstDraw[bucket]; draw !== NONE; draw = this.#nextDraw[draw]) draws.push(draw);
      draws.sort((left, right) => this.values[left] - this.values[right]);
      this.#sortedBuckets.set(bucket, draws);
    }
    return draws;
  }

  /** The lowest value whose cumulative weight reaches p, and the sums over the draws up to it. */
  #tail(p: number): { edge: number; weight: number; sum: number } {
    const weightBefore = this.#weightBefore;
    const wanted = Math.max(Number.MIN_VALUE, Math.min(p, weightBefore[weightBefore.length - 1]));
    let bucket = 0;
    while (weightBefore[bucket + 1] < wanted) bucket++;

    let weight = weightBefore[bucket];
    let sum = this.#sumBefore[bucket];
    let edge = NaN;
    for (const draw of this.#sortedBucket(bucket)) {
      edge = this.values[draw];
      weight += this.weights[draw];
      sum += this.weights[draw] * edge;
      if (weight >= wanted) break;
    }
    return { edge, weight, sum };
  }
}
