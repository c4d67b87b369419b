import { createKernels } from './kernels/fastest.ts';
import { FIRST_FREE_BYTE, type FittingArrays, type Kernels } from './kernels/kernels.ts';

/** Of one factor's window. */
export type Ranks = Pick<FittingArrays, 'sorted' | 'doubledRanks'>;

/** Two cache lines of returns. */
const SEARCH_STRIDE = 16;

function countBelow(sorted: Float64Array, value: number): number {
  // The array is seldom in the cache. These reads can all be under way at once, which those of a bisection cannot.
  let count = 0;
  for (let at = SEARCH_STRIDE; at < sorted.length; at += SEARCH_STRIDE) count += Number(sorted[at] < value);
  count *= SEARCH_STRIDE;
  while (count < sorted.length && sorted[count] < value) count++;
  return count;
}

/** Passes one factor after another through the kernels that fit its law. It needs the kernels' memory to itself. */
export class FactorFitter {
  readonly days: number;
  readonly #kernels: Kernels;
  readonly #arrays: FittingArrays;
  #loadedScores: Float64Array | null = null;

  constructor(kernels: Kernels, days: number) {
    // Each array has room to spare, for the kernels that take up to four entries at a time.
    const room = 16 * Math.ceil(days / 2 + 2);
    const buffer = kernels.reserve(6 * room + 24);
    const place = (rooms: number) => FIRST_FREE_BYTE + rooms * room;
    this.days = days;
    this.#kernels = kernels;
    this.#arrays = {
      sorted: new Float64Array(buffer, place(0), days),
      scratch: new Float64Array(buffer, place(1), days),
      doubledRanks: new Int32Array(buffer, place(2), days),
      row: new Float32Array(buffer, place(3), days),
      byDoubledRank: new Float64Array(buffer, place(4), 2 * days - 1),
      figures: new Float64Array(buffer, place(6), 3),
    };
  }

  /** Turns the ranks of the window of `returns` that begins on day `from` into those of a later one. */
  slide({ sorted, doubledRanks }: Ranks, returns: Float64Array, from: number, to: number): void {
    const loaded = this.#arrays.doubledRanks;
    loaded.set(doubledRanks);
    for (let first = from; first < to; first++) {
      const value = returns[first + this.days] + 0;
      // Half of a doubled rank is a place among the days that share it.
      const leaving = loaded[0] >> 1;
      let below = countBelow(sorted, value);
      let atMost = below;
      while (atMost < sorted.length && sorted[atMost] === value) atMost++;
      if (leaving < atMost) atMost--;
      if (leaving < below) sorted.copyWithin(leaving, leaving + 1, below--);
      else sorted.copyWithin(below + 1, below, leaving);
      sorted[below] = value;
      this.#kernels.slideRanks(loaded, below + atMost);
    }
    doubledRanks.set(loaded);
  }

  /** Of ascending values. The index of their left tail is NaN where too few lie below the mean. */
  describe(sorted: Float64Array): { mean: number; sd: number; tailIndex: number } {
    const { figures } = this.#arrays;
    this.#arrays.sorted.set(sorted);
    this.#kernels.describe(this.#arrays);
    return { mean: figures[0], sd: figures[1], tailIndex: figures[2] };
  }

  /** The factor's row of `scoreLoadings`, which the next call overwrites. */
  scoreRow(doubledRanks: Int32Array, byDoubledRank: Float64Array): Float32Array {
    const arrays = this.#arrays;
    if (this.#loadedScores !== byDoubledRank) arrays.byDoubledRank.set((this.#loadedScores = byDoubledRank));
    arrays.doubledRanks.set(doubledRanks);
    this.#kernels.scoreRow(arrays);
    return arrays.row;
  }
}

let kernels: Kernels | undefined;
let fitter: FactorFitter | undefined;

/** It serves until one for another length is asked for. */
export function fitterFor(days: number): FactorFitter {
  if (fitter?.days !== days) fitter = new FactorFitter((kernels ??= createKernels()), days);
  return fitter;
}
