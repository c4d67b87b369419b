import { normalQuantile } from '../math/normal.ts';
import { createRandom } from '../math/random.ts';
import { BLOCK, NORMAL_UNIT, PAIRS_PER_BLOCK, SIGN_PATTERNS, type Patterns } from './kernels/kernels.ts';
import { PLAIN_KERNELS } from './kernels/plain.ts';
import { marginCurve } from './margin-curve.ts';

const LARGEST_STORED = 32_767;

/** Normals are kept from one simulation to the next only while they take no more than this. */
const MOST_KEPT_BYTES = 2 ** 25;

/** `columns` are the normals that are drawn for each pair of draws, and each has two bytes. */
export const keepsNormals = (draws: number, columns: number) => draws * columns <= MOST_KEPT_BYTES;

/** With fewer days, the parts that a pattern signs would differ too much in size, and its draws be too alike. */
const FEWEST_SIGNED_DAYS = 200;

/**
 * How many pairs of draws share a vector of normals through loadings with a column for each of so many days. Normals
 * are as likely under any signs, so each draw keeps its exact law, and draws under orthogonal signs are nearly unrelated.
 */
export const patternsFor = (days: number): Patterns => (days >= FEWEST_SIGNED_DAYS ? SIGN_PATTERNS : 1);

const STREAM = { strata: 1, normals: 2, bridge: 3, mixing: 4 };

const NORMALS = new Float64Array(PAIRS_PER_BLOCK);

function storeNormals(target: Int16Array, from: number): void {
  for (let i = 0; i < NORMALS.length; i++) {
    const stored = Math.floor(NORMALS[i] * NORMAL_UNIT + 0.5) | 0;
    target[from + i] = Math.max(-LARGEST_STORED, Math.min(LARGEST_STORED, stored));
  }
}

/** One day of a block of draws. A factor's latent variable is its share of `leads` + `spreads`·residual. */
export interface Shocks {
  leads: Float32Array;
  spreads: Float32Array;
}

/**
 * The random numbers of a simulation, which depend on the seed and the number of draws and on no data.
 *
 * The lead, the normal that drives the book's P&L to first order, is stratified (Glasserman,
 * Heidelberger and Shahabuddin): draw i of N falls between the probabilities (i/N)³ and ((i+1)/N)³
 * and has that width as its weight. The cube puts a fifth of the draws into the worst 1%, and gives
 * no draw more than three times an equal share.
 */
export class Design {
  readonly seed: number;
  readonly draws: number;
  readonly blocks: number;
  /** They sum to 1. */
  readonly weights: Float64Array;
  readonly #leads: Float64Array;
  readonly #keptShocks = new Map<number, Shocks[][]>();
  #keptNormals: { columns: number; blocks: Int16Array[] } = { columns: 0, blocks: [] };

  constructor(seed: number, draws: number) {
    this.seed = seed;
    this.draws = draws;
    this.blocks = Math.ceil(draws / BLOCK);
    this.weights = new Float64Array(draws);
    this.#leads = new Float64Array(this.blocks * BLOCK);
    const random = createRandom(seed, STREAM.strata);
    for (let draw = 0; draw < draws; draw++) {
      const below = (draw / draws) ** 3;
      this.weights[draw] = ((draw + 1) / draws) ** 3 - below;
      const probability = below + random.uniform() * this.weights[draw];
      this.#leads[draw] = normalQuantile(Math.min(probability, 1 - Number.EPSILON));
    }
  }

  /** Writes independent normals, as many as `target` holds, for one day of a block. */
  writeNormals(target: Int16Array, block: number, day: number): void {
    const columns = target.length / PAIRS_PER_BLOCK;
    if (this.#keptNormals.columns !== columns) this.#keptNormals = { columns, blocks: [] };
    const kept = this.#keptNormals.blocks;
    if (day === 0 && block in kept) return target.set(kept[block]);

    const random = createRandom(this.seed, STREAM.normals, block, day);
    for (let from = 0; from < target.length; from += PAIRS_PER_BLOCK) {
      random.fillNormals(NORMALS);
      storeNormals(target, from);
    }
    if (day === 0 && keepsNormals(this.draws, columns)) kept[block] = target.slice();
  }

  /** A block's shocks on each day of the horizon, under a t copula; infinite `degrees` are Gaussian. */
  shocks(block: number, horizon: number, degrees: number): Shocks[] {
    if (horizon > 1) return this.#drawShocks(block, horizon, degrees);
    let kept = this.#keptShocks.get(degrees);
    if (!kept) {
      if (this.#keptShocks.size * this.draws * 8 > MOST_KEPT_BYTES) this.#keptShocks.clear();
      this.#keptShocks.set(degrees, (kept = []));
    }
    return (kept[block] ??= this.#drawShocks(block, 1, degrees));
  }

  #drawShocks(block: number, horizon: number, degrees: number): Shocks[] {
    return this.#bridge(block, horizon).map((leads, day) => {
      const spreads = new Float32Array(BLOCK).map((_, draw) => (draw % 2 === 0 ? 1 : -1));
      if (degrees === Infinity) return { leads, spreads };

      // Given a lead of t, the rest of a multivariate t is normal times √((ν + t²)/χ²(ν + 1)).
      PLAIN_KERNELS.addMargin(leads, new Float32Array(BLOCK), leads, marginCurve(degrees), 0, 1);
      const random = createRandom(this.seed, STREAM.mixing, block, day);
      for (let draw = 0; draw < BLOCK; draw++) {
        spreads[draw] *= Math.sqrt((degrees + leads[draw] ** 2) / (2 * random.gamma((degrees + 1) / 2)));
      }
      return { leads, spreads };
    });
  }

  /** Independent daily normals whose sum is √horizon times the stratified lead: a Brownian bridge. */
  #bridge(block: number, horizon: number): Float32Array[] {
    const random = createRandom(this.seed, STREAM.bridge, block);
    const remaining = this.#leads
      .subarray(block * BLOCK, (block + 1) * BLOCK)
      .map((lead) => lead * Math.sqrt(horizon));
    return Array.from({ length: horizon }, (_, day) => {
      const daysLeft = horizon - day;
      if (daysLeft === 1) return new Float32Array(remaining);
      const leads = new Float32Array(BLOCK);
      for (let draw = 0; draw < BLOCK; draw++) {
        leads[draw] = remaining[draw] / daysLeft + Math.sqrt(1 - 1 / daysLeft) * random.normal();
        remaining[draw] -= leads[draw];
      }
      return leads;
    });
  }
}

let latest: Design | null = null;

/** The latest design is kept, so that a backtest draws its random numbers once. */
export function designFor(seed: number, draws: number): Design {
  if (latest?.seed !== seed || latest.draws !== draws) latest = new Design(seed, draws);
  return latest;
}
