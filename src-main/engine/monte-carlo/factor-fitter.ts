import type { Ranking } from '../sample.ts';
import { FIRST_FREE_BYTE, type FittingArrays, type Kernels } from './kernels/kernels.ts';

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
      order: new Int32Array(buffer, place(2), days),
      row: new Float32Array(buffer, place(3), days),
      byDoubledRank: new Float64Array(buffer, place(4), 2 * days - 1),
      figures: new Float64Array(buffer, place(6), 3),
    };
  }

  /** Of ascending values. The index of their left tail is NaN where too few lie below the mean. */
  describe(sorted: Float64Array): { mean: number; sd: number; tailIndex: number } {
    const { figures } = this.#arrays;
    this.#arrays.sorted.set(sorted);
    this.#kernels.describe(this.#arrays);
    return { mean: figures[0], sd: figures[1], tailIndex: figures[2] };
  }

  /** The factor's row of `scoreLoadings`, which the next call overwrites. `start` is the window's first day. */
  scoreRow({ sorted, order }: Ranking, start: number, byDoubledRank: Float64Array): Float32Array {
    const arrays = this.#arrays;
    if (this.#loadedScores !== byDoubledRank) arrays.byDoubledRank.set((this.#loadedScores = byDoubledRank));
    arrays.sorted.set(sorted);
    arrays.order.set(order);
    this.#kernels.scoreRow(arrays, start);
    return arrays.row;
  }
}
