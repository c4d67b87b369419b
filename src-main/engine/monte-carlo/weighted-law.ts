import type { Law } from '../law.ts';
import { createKernels } from './kernels/fastest.ts';
import type { Patterns } from './kernels/kernels.ts';
import { Sieve, type Sifted } from './sieve.ts';

/** The lowest value whose cumulative weight reaches p, and the sums over the draws below it. */
interface Tail {
  edge: number;
  weight: number;
  /** Of weight times value. */
  sum: number;
}

/**
 * Quickselect among `draws`, which it reorders. `below` sums over the draws that are lower than all of
 * them. A p beyond their weight gives their highest value.
 */
function selectInPlace(
  draws: number[],
  { values, weights }: WeightedLaw,
  p: number,
  below = { weight: 0, sum: 0 },
): Tail {
  let { weight, sum } = below;
  for (let from = 0, to = draws.length; ;) {
    const pivot = values[draws[(from + to) >>> 1]];
    let lowerEnd = from;
    let higherStart = to;
    let lowerWeight = 0;
    let lowerSum = 0;
    let equalWeight = 0;
    for (let at = from; at < higherStart;) {
      const draw = draws[at];
      const value = values[draw];
      if (value > pivot) {
        draws[at] = draws[--higherStart];
        draws[higherStart] = draw;
      } else if (value < pivot) {
        draws[at++] = draws[lowerEnd];
        draws[lowerEnd++] = draw;
        lowerWeight += weights[draw];
        lowerSum += weights[draw] * value;
      } else {
        equalWeight += weights[draw];
        at++;
      }
    }
    if (lowerEnd > from && weight + lowerWeight >= p) {
      to = lowerEnd;
      continue;
    }
    weight += lowerWeight;
    sum += lowerSum;
    if (higherStart === to || weight + equalWeight >= p) return { edge: pivot, weight, sum };
    weight += equalWeight;
    sum += equalWeight * pivot;
    from = higherStart;
  }
}

let sieve: Sieve | undefined;

function sift({ values, weights }: WeightedLaw, low: number, high: number): Sifted {
  return (sieve ??= new Sieve(createKernels())).sift(values, weights, low, high);
}

/** The tail, found in one pass, if its edge lies between `low` and `high`. */
function selectBetween(law: WeightedLaw, p: number, low: number, high: number): Tail | null {
  const { between, ...below } = sift(law, low, high);
  const weightToHigh = between.reduce((weight, draw) => weight + law.weights[draw], below.weight);
  return below.weight < p && p <= weightToHigh ? selectInPlace(between, law, p, below) : null;
}

function everyNth(count: number, stride: number): number[] {
  const draws: number[] = [];
  for (let draw = stride >> 1; draw < count; draw += stride) draws.push(draw);
  return draws;
}

const PILOT_DRAWS = 512;

/** A pilot's quantiles at p divided and multiplied by these bracket the true one: nearly always the first. */
const BRACKETS = [1.3, 3];

/** Floyd and Rivest's selection: a small pilot sample leaves only a few draws to select among. */
function selectTail(law: WeightedLaw, p: number): Tail {
  const count = law.values.length;
  // An odd stride takes both sides of the antithetic pairs.
  const stride = Math.floor(count / PILOT_DRAWS) | 1;
  if (stride > 1) {
    const pilot = everyNth(count, stride);
    for (const ratio of BRACKETS) {
      const [low, high] = [p / ratio, p * ratio].map((at) => selectInPlace(pilot, law, at / stride).edge);
      const tail = selectBetween(law, p, low, high);
      if (tail) return tail;
    }
  }
  return selectInPlace(everyNth(count, 1), law, p);
}

/** The law that gives `unit`·values[i] the probability weights[i]. It selects, and never sorts. */
export class WeightedLaw implements Law {
  readonly values: Float32Array;
  readonly weights: Float64Array;
  readonly unit: number;
  /** How many pairs of draws in a block shared each vector of normals. */
  readonly patterns: Patterns;
  #latest: { p: number; tail: Tail } | null = null;

  constructor(values: Float32Array, weights: Float64Array, unit: number, patterns: Patterns = 1) {
    this.patterns = patterns;
    this.values = values;
    this.weights = weights;
    this.unit = unit;
  }

  quantile(p: number): number {
    return this.unit * this.#tail(p).edge;
  }

  tailMean(p: number): number {
    const { edge, weight, sum } = this.#tail(p);
    return this.unit * (edge + Math.min(0, sum - weight * edge) / p);
  }

  cdf(x: number): number {
    const nearest = Math.fround(x / this.unit);
    const { between, weight: below } = sift(this, nearest, nearest);
    const reached = this.unit * nearest <= x ? between : [];
    const weight = reached.reduce((total, draw) => total + this.weights[draw], below);
    return Math.min(1, weight);
  }

  #tail(p: number): Tail {
    if (this.#latest?.p !== p) this.#latest = { p, tail: selectTail(this, p) };
    return this.#latest.tail;
  }
}
