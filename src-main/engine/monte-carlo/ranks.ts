import type { FactorWindow } from '../estimator.ts';
import { countAtMost } from '../sample.ts';
import type { FactorModel } from '../scenarios/factor-model.ts';
import { fitterFor, type Ranks } from './factor-fitter.ts';

/** Beyond this many days, ranking or counting afresh is quicker than moving one day at a time. */
const LONGEST_SLIDE = 128;

/** True where `to` is best reached by sliding `from` forward. */
export function canSlide(from: FactorWindow, to: FactorWindow): boolean {
  const days = to.start - from.start;
  return from.model === to.model && to.end - from.end === days && days >= 0 && days <= LONGEST_SLIDE;
}

function rank({ sorted, doubledRanks }: Ranks, returns: Float64Array): void {
  // Adding zero takes the sign from a negative zero, which sorts first and yet is equal.
  for (let day = 0; day < returns.length; day++) sorted[day] = returns[day] + 0;
  sorted.sort();
  const byLastEqual = new Int32Array(sorted.length);
  for (let first = 0, last = 0; last < sorted.length; last++) {
    if (sorted[last] !== sorted[first]) first = last;
    byLastEqual[last] = first + last;
  }
  for (let day = 0; day < returns.length; day++)
    doubledRanks[day] = byLastEqual[countAtMost(sorted, returns[day]) - 1];
}

/** The ranks of each factor's returns in a window. It slides to the same state as it is built in. */
export class RankedWindow implements FactorWindow {
  readonly model: FactorModel;
  start: number;
  end: number;
  /** Holds the ranks in the order in which they are read, so that the processor fetches them ahead. */
  readonly #memory: ArrayBuffer;
  readonly #ranks: Ranks[];
  /** The first day of each factor's ranks, which trails `start` until they are asked for. */
  readonly #starts: Int32Array;

  /** `earlier` is another window, which is left as it is. One that is near enough spares ranking afresh. */
  constructor(window: FactorWindow, earlier?: RankedWindow) {
    const { model, start, end } = window;
    this.model = model;
    this.start = start;
    this.end = end;
    const { days } = this;
    const ranksBytes = 8 * Math.ceil(days / 2);
    const factorBytes = ranksBytes + 8 * days;
    const near = earlier && canSlide(earlier, window) ? earlier : null;
    this.#memory = near ? near.#memory.slice(0) : new ArrayBuffer(model.moves.length * factorBytes);
    this.#starts = near ? near.#starts.slice() : new Int32Array(model.moves.length).fill(start);
    this.#ranks = model.moves.map((_, factor) => ({
      doubledRanks: new Int32Array(this.#memory, factor * factorBytes, days),
      sorted: new Float64Array(this.#memory, factor * factorBytes + ranksBytes, days),
    }));
    if (!near) model.moves.forEach((moves, factor) => rank(this.#ranks[factor], moves.subarray(start, end)));
  }

  get days(): number {
    return this.end - this.start;
  }

  get factors(): number {
    return this.#ranks.length;
  }

  slideOneDay(): void {
    this.start++;
    this.end++;
  }

  /** They slide only now, so that they are in the processor's cache when the caller reads them. */
  ranksOf(factor: number): Ranks {
    const [ranks, first] = [this.#ranks[factor], this.#starts[factor]];
    if (first < this.start) fitterFor(this.days).slide(ranks, this.model.moves[factor], first, this.start);
    this.#starts[factor] = this.start;
    return ranks;
  }

  /** Writes each day's entry in `byDoubledRank`. */
  writeScores(target: Float64Array, factor: number, byDoubledRank: Float64Array): void {
    const { doubledRanks } = this.ranksOf(factor);
    for (let day = 0; day < doubledRanks.length; day++) target[day] = byDoubledRank[doubledRanks[day]];
  }
}

/** `quantile` at rank/(days + 1), with ranks from 1, for each doubled rank. */
export function scoresByDoubledRank(days: number, quantile: (p: number) => number): Float64Array {
  return new Float64Array(2 * days - 1).map((_, doubled) => quantile((doubled / 2 + 1) / (days + 1)));
}
