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

interface AllRanks {
  byFactor: Ranks[];
  /** The first day of each factor's ranks, which is not the window's until they are asked for. */
  starts: Int32Array;
}

/** One block holds them in the order in which they are read, so that the processor fetches them ahead. */
function rankAll({ model, start, end }: FactorWindow): AllRanks {
  const days = end - start;
  const ranksBytes = 8 * Math.ceil(days / 2);
  const factorBytes = ranksBytes + 8 * days;
  const memory = new ArrayBuffer(model.moves.length * factorBytes);
  const byFactor = model.moves.map((moves, factor) => {
    const ranks = {
      doubledRanks: new Int32Array(memory, factor * factorBytes, days),
      sorted: new Float64Array(memory, factor * factorBytes + ranksBytes, days),
    };
    rank(ranks, moves.subarray(start, end));
    return ranks;
  });
  return { byFactor, starts: new Int32Array(byFactor.length).fill(start) };
}

/** The ranks of each factor's returns in a window. It slides to the same state as it is built in. */
export class RankedWindow implements FactorWindow {
  readonly model: FactorModel;
  start: number;
  end: number;
  #ranks: AllRanks | null = null;

  /** An `earlier` window that is near enough hands over its ranks. If it is read again, it ranks afresh. */
  constructor(window: FactorWindow, earlier?: RankedWindow) {
    this.model = window.model;
    this.start = window.start;
    this.end = window.end;
    if (earlier && canSlide(earlier, window)) [this.#ranks, earlier.#ranks] = [earlier.#ranks, null];
  }

  get days(): number {
    return this.end - this.start;
  }

  get factors(): number {
    return this.model.moves.length;
  }

  slideOneDay(): void {
    this.start++;
    this.end++;
  }

  ranksOf(factor: number): Ranks {
    const { byFactor, starts } = (this.#ranks ??= rankAll(this));
    if (starts[factor] !== this.start) this.visitRanks(factor, [this.start]);
    return byFactor[factor];
  }

  /** Takes a factor through the windows that begin on these days, in date order. The fitter holds what `visit` sees. */
  visitRanks(factor: number, days: number[], visit?: (ranks: Ranks, index: number) => void): void {
    const { byFactor, starts } = (this.#ranks ??= rankAll(this));
    const [ranks, moves] = [byFactor[factor], this.model.moves[factor]];
    if (starts[factor] > days[0])
      rank(ranks, moves.subarray((starts[factor] = days[0]), days[0] + this.days));
    const fitter = fitterFor(this.days);
    const held = fitter.hold(ranks);
    days.forEach((day, index) => {
      fitter.slide(moves, starts[factor], day);
      starts[factor] = day;
      visit?.(held, index);
    });
    ranks.doubledRanks.set(held.doubledRanks);
    ranks.sorted.set(held.sorted);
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
