/** A seeded source of random numbers. The same seed and streams give the same sequence anywhere. */
export interface Random {
  /** Uniform strictly between 0 and 1, so that a logarithm or a quantile of it is finite. */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** A whole number from 0 to `below` − 1, each equally likely. */
  integer(below: number): number;
  /** Gamma with this shape and scale 1. Twice `gamma(df / 2)` is chi-squared with df degrees. */
  gamma(shape: number): number;
}

const GOLDEN_RATIO_WORD = 0x9e3779b9;
const WARM_UP_STEPS = 12;

/** The finaliser of MurmurHash3: a bijection on 32 bits in which every bit affects every other. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const bits = new DataView(new ArrayBuffer(8));

/** One word of state from all 64 bits of every key, so that no two lists of keys share a state. */
function stateWord(keys: readonly number[], lane: number): number {
  let word = Math.imul(lane + 1, GOLDEN_RATIO_WORD);
  for (const key of keys) {
    // Adding zero turns −0 into 0.
    bits.setFloat64(0, key + 0);
    word = scramble(word ^ bits.getInt32(0)) + GOLDEN_RATIO_WORD;
    word = scramble(word ^ bits.getInt32(4)) + lane;
  }
  return word;
}

/** xoshiro128** of Blackman and Vigna, which needs only 32-bit arithmetic. */
class Xoshiro implements Random {
  readonly #state: Int32Array;
  #spareNormal = NaN;

  constructor(keys: readonly number[]) {
    this.#state = Int32Array.from([0, 1, 2, 3], (lane) => stateWord(keys, lane));
    if (this.#state.every((word) => word === 0)) this.#state[0] = 1;
    for (let step = 0; step < WARM_UP_STEPS; step++) this.#next();
  }

  #next(): number {
    const state = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result >>> 0;
  }

  uniform(): number {
    const high = this.#next() >>> 6;
    const low = this.#next() >>> 6;
    return (high * 2 ** 26 + low + 0.5) / 2 ** 52;
  }

  /** Marsaglia's polar method, which yields two normals at a time. */
  normal(): number {
    const spare = this.#spareNormal;
    if (!Number.isNaN(spare)) {
      this.#spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const squared = x * x + y * y;
      if (squared >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(squared)) / squared);
      this.#spareNormal = y * factor;
      return x * factor;
    }
  }

  integer(below: number): number {
    return Math.floor(this.uniform() * below);
  }

  /** Marsaglia and Tsang's method; a shape under 1 is raised by one and corrected by U^(1/shape). */
  gamma(shape: number): number {
    if (!(shape > 0 && shape < Infinity)) throw new RangeError('A gamma shape must be positive.');
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const centre = shape - 1 / 3;
    const spread = 1 / Math.sqrt(9 * centre);
    for (;;) {
      const x = this.normal();
      const cube = (1 + spread * x) ** 3;
      if (cube <= 0) continue;
      const bound = 0.5 * x * x + centre * (1 - cube + Math.log(cube));
      if (Math.log(this.uniform()) < bound) return centre * cube;
    }
  }
}

/**
 * A generator for a seed. `streams` name independent sequences under that seed, such as one for
 * each day or replicate, so that work gives the same figures however it is split between workers.
 */
export function createRandom(seed: number, ...streams: number[]): Random {
  return new Xoshiro([seed, ...streams]);
}
