import { createKernels } from './kernels/fastest.ts';
import { FIRST_FREE_BYTE, type FittingArrays, type Kernels } from './kernels/kernels.ts';

/** Of one factor's window. */
export type Ranks = Pick<FittingArrays, 'sorted' | 'doubledRanks'>;

/** Passes one factor after another through the kernels that fit its law. It needs the kernels' memory to itself. */
export class FactorFitter {
  readonly days: number;
  readonly #kernels: Kernels;
  readonly #arrays: FittingArrays;
  /** The same, with room for other values than those of the ranks that are held. */
  readonly #others: FittingArrays;
  #loadedScores: Float64Array | null = null;

  constructor(kernels: Kernels, days: number) {
    // Each array has room to spare, for the kernels that take up to eight entries at a time.
    const room = 16 * Math.ceil(days / 2 + 2);
    const buffer = kernels.reserve(6 * room + 24);
    const place = (rooms: number) => FIRST_FREE_BYTE + rooms * room;
    this.days = days;
    this.#kernels = kernels;
    this.#arrays = {
      sorted: new Float64Array(buffer, place(0), days),
      scratch: new Float64Array(buffer, place(1), days),
      doubledRanks: new Int32Array(buffer, place(2), days),
      row: new Int16Array(buffer, place(3), days),
      byDoubledRank: new Float32Array(buffer, place(4), 2 * days - 1),
      figures: new Float64Array(buffer, place(6), 3),
    };
    this.#others = { ...this.#arrays, sorted: new Float64Array(buffer, place(5), days) };
  }

  /** Copies the ranks into the kernels' memory, where they stay until the next are held. */
  hold({ sorted, doubledRanks }: Ranks): Ranks {
    this.#arrays.doubledRanks.set(doubledRanks);
    this.#arrays.sorted.set(sorted);
    return this.#arrays;
  }

  /** Turns the held ranks, of the window of `returns` that begins on day `from`, into those of a later one. */
  slide(returns: Float64Array, from: number, to: number): void {
    // Adding zero takes the sign from a negative zero.
    for (let first = from; first < to; first++)
      this.#kernels.slide(this.#arrays, returns[first + this.days] + 0);
  }

  /** Of ascending values. The index of their left tail is NaN where too few lie below the mean. */
  describe(sorted: Float64Array): { mean: number; sd: number; tailIndex: number } {
    const arrays = sorted === this.#arrays.sorted ? this.#arrays : this.#others;
    if (arrays === this.#others) arrays.sorted.set(sorted);
    this.#kernels.describe(arrays);
    const { figures } = arrays;
    return { mean: figures[0], sd: figures[1], tailIndex: figures[2] };
  }

  /** The held ranks' row of loadings, in `LOADING_UNIT`s, which the next call overwrites. */
  scoreRow(byDoubledRank: Float64Array): Int16Array {
    const arrays = this.#arrays;
    if (this.#loadedScores !== byDoubledRank) arrays.byDoubledRank.set((this.#loadedScores = byDoubledRank));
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
