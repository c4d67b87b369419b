/** Draws are simulated this many at a time, so that one factor's values stay in the fastest cache. */
export const BLOCK = 512;

/** Two neighbouring draws share one vector of normals, with opposite signs. */
export const PAIRS_PER_BLOCK = BLOCK / 2;

/** `multiply` takes this many rows of loadings at a time. */
export const ROW_GROUP = 4;

/** A vector of normals may serve this many pairs of draws, under different signs: see `multiply`. */
export const SIGN_PATTERNS = 8;

/** One, for independent pairs of draws, or `SIGN_PATTERNS`. */
export type Patterns = 1 | typeof SIGN_PATTERNS;

/** Normals are stored in tiles of this many pairs of draws: see `multiply`. */
export const TILE = 8;

/**
 * `multiply` takes 16-bit integers, which multiply twice as fast as floats and sum exactly. These stand
 * for 1, so loadings reach ±1 and normals ±8. Rounding to them moves a draw by less than 0.001.
 */
export const LOADING_UNIT = 32_767;
export const NORMAL_UNIT = 4096;
export const PRODUCT_SCALE = 1 / (LOADING_UNIT * NORMAL_UNIT);

/** A normal score beyond this has a probability under 1e-15. */
export const LARGEST_SCORE = 8;

/** The coefficients of the polynomial in `addMargin`. */
export const CURVE_TERMS = 9;

/**
 * An odd function, f(−x) = −f(x), by linear interpolation. The node for x is at
 * `nodesPerUnit`·x / (1 + `bend`·x), which fits all of 0 to ∞ into the table.
 * The last node holds for every larger x, and is stored twice.
 */
export interface OddTable {
  values: Float32Array;
  nodesPerUnit: number;
  bend: number;
}

/** P&L = price·r + rate·f + cross·r·f, for a price return r and a rate return f. */
export interface Bilinear {
  price: number;
  rate: number;
  cross: number;
}

export interface SiftArrays {
  values: Float32Array;
  weights: Float64Array;
  sums: Float64Array;
  between: Int32Array;
}

/** The kernels keep their constants and their own scratch below this. */
export const FIRST_FREE_BYTE = 8192;

/** One factor's window, the score of each doubled rank, and room for results. */
export interface FittingArrays {
  /** The returns in ascending order. */
  sorted: Float64Array;
  /** Twice each day's rank. Ranks count from 0, and tied days share their mean rank, which the doubling keeps whole. */
  doubledRanks: Int32Array;
  byDoubledRank: Float32Array;
  scratch: Float64Array;
  figures: Float64Array;
  row: Int16Array;
}

/** The inner loops of a simulation. Every array must be a view on the buffer from the latest `reserve`. */
export interface Kernels {
  /** Scratch memory of at least this size from `FIRST_FREE_BYTE` on, with any content. Earlier buffers may become unusable. */
  reserve(bytes: number): ArrayBuffer;

  /** Writes to `figures` the mean, the standard deviation, and the intercept of `hillRegression` or NaN. */
  describe(arrays: FittingArrays): void;

  /** Drops the first day from `sorted` and `doubledRanks`, and adds a last one with this return. */
  slide(arrays: FittingArrays, entering: number): void;

  /**
   * Writes to `row` each day's score, centred and scaled to a length of one `LOADING_UNIT`. The scores must be odd
   * about the middle rank.
   */
  scoreRow(arrays: FittingArrays): void;

  /** direction += weight·row, in single precision. */
  addRow(direction: Float32Array, row: Int16Array, weight: number): void;

  /** The sum of the products of two rows, neither of which is much longer than one `LOADING_UNIT`. */
  dot(row: Int16Array, other: Int16Array): number;

  /**
   * The products of `ROW_GROUP` rows of `loadings` with `PAIRS_PER_BLOCK` vectors of normals.
   *
   * The pairs of columns are dealt out in turn to as many parts as there are `patterns`, which must come out even.
   * Only `PAIRS_PER_BLOCK` ÷ `patterns` vectors are stored. They follow each other again under each row of
   * Hadamard's matrix, which gives every part a sign. The normals are ordered by part, tile, pair of columns,
   * vector and column.
   */
  multiply(products: Float32Array, loadings: Int16Array, normals: Int16Array, patterns: Patterns): void;

  /** latent[i] = leadLoading·leads[i] + spreads[i]·products[⌊i/2⌋]. */
  combine(
    latent: Float32Array,
    products: Float32Array,
    leads: Float32Array,
    spreads: Float32Array,
    leadLoading: number,
  ): void;

  /** Replaces each x by table(x). */
  lookUpInPlace(values: Float32Array, table: OddTable): void;

  /**
   * target = base + location + scale·x·P(x²)², for each score x, held within ±`LARGEST_SCORE`. `curve` has P's
   * coefficients, from the constant up. The target may be either of the other arrays.
   */
  addMargin(
    target: Float32Array,
    base: Float32Array,
    scores: Float32Array,
    curve: Float32Array,
    location: number,
    scale: number,
  ): void;

  /** Replaces each x, held within ±`LARGEST_LOG_RETURN`, by eˣ − 1. */
  expm1InPlace(values: Float32Array): void;

  /** Copies a block of draws into double precision. */
  widen(doubles: Float64Array, singles: Float32Array): void;

  /** Adds one term's P&L to `pnl`. */
  accumulate(pnl: Float32Array, prices: Float32Array, rates: Float32Array, term: Bilinear): void;

  /**
   * For the first `count` values, a multiple of 4: adds those below `low` to `sums`, as their weight
   * and weight times value; lists those from `low` to `high` in `between`, and gives their number.
   */
  sift(arrays: SiftArrays, count: number, low: number, high: number): number;
}

/** Far beyond any market move, and small enough that a product of two growth factors fits a float. */
export const LARGEST_LOG_RETURN = 30;
