import { empiricalLaw } from '../estimators/empirical-law.ts';
import type { Law } from '../law.ts';
import { createRandom, type Random } from '../math/random.ts';
import type { VolatilityProcess } from './filter.ts';

export const PATH_COUNT = 100_000;

const CELLS = 4096;
/** This many cells at each end, where the quantile is steep, are each split in `SUBCELLS`. */
const TAIL_CELLS = 8;
const SUBCELLS = 256;

/** Draws by inversion from a lazily filled table, since one quantile of a smoothed law can cost a search. */
function tabulatedSampler(law: Law, random: Random): () => number {
  const coarse = new Float64Array(CELLS).fill(NaN);
  const fine = new Float64Array(2 * TAIL_CELLS * SUBCELLS).fill(NaN);
  return () => {
    const position = random.uniform() * CELLS;
    const cell = Math.floor(position);
    if (cell >= TAIL_CELLS && cell < CELLS - TAIL_CELLS) {
      if (Number.isNaN(coarse[cell])) coarse[cell] = law.quantile((cell + 0.5) / CELLS);
      return coarse[cell];
    }
    const subcell = Math.floor(position * SUBCELLS);
    const slot = cell < TAIL_CELLS ? subcell : subcell - (CELLS - 2 * TAIL_CELLS) * SUBCELLS;
    if (Number.isNaN(fine[slot])) fine[slot] = law.quantile((subcell + 0.5) / (CELLS * SUBCELLS));
    return fine[slot];
  };
}

export interface PathRequest {
  process: VolatilityProcess;
  /** The expected P&L of each day. */
  drift: number;
  /** Of the first day. */
  variance: number;
  innovations: Law;
  horizon: number;
  seed: number;
}

/**
 * The law of the sum of `horizon` days' P&L, each day's shock feeding the next day's volatility. Null where
 * a path overflows. A finite sample cannot show that a mean diverges, so that is taken from the innovations.
 */
export function simulatePaths(request: PathRequest): Law | null {
  const { process, drift, innovations, horizon } = request;
  const draw = tabulatedSampler(innovations, createRandom(request.seed));
  const totals = new Float64Array(PATH_COUNT);
  for (let path = 0; path < PATH_COUNT; path++) {
    let { variance } = request;
    let total = horizon * drift;
    for (let day = 0; day < horizon; day++) {
      const deviation = Math.sqrt(variance) * draw();
      total += deviation;
      variance = process.nextVariance(variance, deviation);
    }
    if (!Number.isFinite(total)) return null;
    totals[path] = total;
  }
  const law = empiricalLaw(totals.sort());
  return innovations.tailMean(0.01) === -Infinity ? { ...law, tailMean: () => -Infinity } : law;
}
