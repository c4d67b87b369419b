import type { FactorWindow } from '../estimator.ts';
import { countAtMost, type Ranking } from '../sample.ts';
import type { FactorModel } from '../scenarios/factor-model.ts';

/** Beyond this many days, ranking or counting afresh is quicker than moving one day at a time. */
const LONGEST_SLIDE = 64;

/** Two cache lines of returns. */
const SEARCH_STRIDE = 16;

/** True where `to` is best reached by sliding `from` forward. */
export function canSlide(from: FactorWindow, to: FactorWindow): boolean {
  const days = to.start - from.start;
  return from.model === to.model && to.end - from.end === days && days >= 0 && days <= LONGEST_SLIDE;
}

/** How many of the days in `order` come before `day`, by return and then by date. */
function place({ order, sorted }: Ranking, value: number, day: number): number {
  // The ranking is seldom in the cache. These reads can all be under way at once, which those of a bisection cannot.
  let low = 0;
  for (let at = SEARCH_STRIDE; at < sorted.length; at += SEARCH_STRIDE) low += Number(sorted[at] < value);
  low *= SEARCH_STRIDE;
  while (low < sorted.length && (sorted[low] < value || (sorted[low] === value && order[low] < day))) low++;
  return low;
}

/** JavaScript sorts numbers far faster than it sorts days by a comparison, so the days find their places afterwards. */
function rank(returns: Float64Array, start: number, end: number): Ranking {
  const sorted = returns.slice(start, end).sort();
  const order = new Int32Array(sorted.length);
  const taken = new Int32Array(sorted.length);
  for (let day = end - 1; day >= start; day--) {
    const lastEqual = countAtMost(sorted, returns[day]) - 1;
    const place = lastEqual - taken[lastEqual]++;
    order[place] = day;
    sorted[place] = returns[day];
  }
  return { order, sorted };
}

/** The ranking of the days from `start` on that `earlier` holds, together with that of the `later` days. */
function merge(earlier: Ranking, later: Ranking, start: number, days: number): Ranking {
  const merged = { order: new Int32Array(days), sorted: new Float64Array(days) };
  for (let place = 0, old = 0, fresh = 0; place < days; place++) {
    while (old < earlier.order.length && earlier.order[old] < start) old++;
    const isOld =
      fresh === later.order.length ||
      (old < earlier.order.length && earlier.sorted[old] <= later.sorted[fresh]);
    const { order, sorted } = isOld ? earlier : later;
    const from = isOld ? old++ : fresh++;
    merged.order[place] = order[from];
    merged.sorted[place] = sorted[from];
  }
  return merged;
}

/** Takes entry `leaving` out, and puts `value` in front of what was entry `entering`. */
function replaceInPlace(
  array: Int32Array | Float64Array,
  leaving: number,
  entering: number,
  value: number,
): void {
  if (entering > leaving) array.copyWithin(leaving, leaving + 1, entering)[entering - 1] = value;
  else array.copyWithin(entering + 1, entering, leaving)[entering] = value;
}

/** Each factor's returns in ascending order, with their days. It slides to the same state as it is built in. */
export class RankedWindow implements FactorWindow {
  readonly model: FactorModel;
  start: number;
  end: number;
  readonly #rankings: Ranking[];
  /** The first day of each ranking, which trails `start` until the ranking is asked for. */
  readonly #starts: Int32Array;

  /** `earlier` is another window of the same model. It spares ranking the days that the two share. */
  constructor({ model, start, end }: FactorWindow, earlier?: RankedWindow) {
    this.model = model;
    this.start = start;
    this.end = end;
    const overlaps = earlier && earlier.start <= start && start < earlier.end && earlier.end <= end;
    this.#starts = new Int32Array(model.moves.length).fill(start);
    this.#rankings = model.moves.map((moves, factor) =>
      overlaps
        ? merge(earlier.rankingOf(factor), rank(moves, earlier.end, end), start, end - start)
        : rank(moves, start, end),
    );
  }

  get days(): number {
    return this.end - this.start;
  }

  get factors(): number {
    return this.#rankings.length;
  }

  slideOneDay(): void {
    this.start++;
    this.end++;
  }

  /** A ranking slides only now, so that it is in the processor's cache when its caller reads it. */
  rankingOf(factor: number): Ranking {
    const ranking = this.#rankings[factor];
    const returns = this.model.moves[factor];
    for (let first = this.#starts[factor]; first < this.start; first++) {
      const next = first + this.days;
      const leaving = place(ranking, returns[first], first);
      const entering = place(ranking, returns[next], next);
      replaceInPlace(ranking.order, leaving, entering, next);
      replaceInPlace(ranking.sorted, leaving, entering, returns[next]);
    }
    this.#starts[factor] = this.start;
    return ranking;
  }

  writeScores(target: Float64Array, factor: number, byDoubledRank: Float64Array): void {
    writeScores(target, this.rankingOf(factor), this.start, byDoubledRank);
  }
}

/**
 * Writes, from day `start` on, each day's entry in `byDoubledRank`. Ranks count from 0, and tied days
 * share their mean rank, which the doubling keeps whole.
 */
export function writeScores(
  target: Float64Array,
  { order, sorted }: Ranking,
  start: number,
  byDoubledRank: Float64Array,
): void {
  for (let from = 0, last = 0; from < sorted.length; from = ++last) {
    while (last + 1 < sorted.length && sorted[last + 1] === sorted[from]) last++;
    for (let tied = from; tied <= last; tied++) target[order[tied] - start] = byDoubledRank[from + last];
  }
}

/** `quantile` at rank/(days + 1), with ranks from 1, indexed as `writeScores` needs it. */
export function scoresByDoubledRank(days: number, quantile: (p: number) => number): Float64Array {
  return new Float64Array(2 * days - 1).map((_, doubled) => quantile((doubled / 2 + 1) / (days + 1)));
}
