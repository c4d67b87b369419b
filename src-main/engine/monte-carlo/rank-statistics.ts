import type { FactorWindow } from '../estimator.ts';
import { normalQuantile } from '../math/normal.ts';
import { studentTQuantile } from '../math/student-t.ts';
import type { Outcome } from '../outcome.ts';
import type { FactorModel } from '../scenarios/factor-model.ts';
import { fitFactors, type FittedFactors } from './factor-fits.ts';
import { KendallCounts } from './kendall.ts';
import { canSlide, RankedWindow, scoresByDoubledRank } from './ranks.ts';

const MOST_KENDALL_FACTORS = 50;

/** Of all the windows that are fitted together, which bounds the memory. */
const MOST_LOADINGS = 2 ** 23;

/** A worker's next stretch of a backtest mostly overlaps its last. */
const latest = new WeakMap<FactorModel, RankedWindow>();

/** What a backtest carries from day to day. After a slide it equals one made afresh. */
export class RankStatistics {
  readonly window: RankedWindow;
  /** Null where the correlation is that of the normal scores. */
  readonly kendall: KendallCounts | null;
  readonly #scores = new Map<number, Float64Array>();
  /** By the first day of their window. */
  #fittedAhead = new Map<number, Outcome<FittedFactors>>();
  #room = new Int16Array();

  constructor(window: FactorWindow) {
    this.window = new RankedWindow(window, latest.get(window.model));
    latest.set(window.model, this.window);
    const usesKendall = window.model.factors.length <= Math.min(MOST_KENDALL_FACTORS, this.window.days);
    this.kendall = usesKendall ? new KendallCounts(this.window) : null;
  }

  static of(window: FactorWindow, warmStart: unknown): RankStatistics {
    if (!(warmStart instanceof RankStatistics && canSlide(warmStart.window, window))) {
      return new RankStatistics(window);
    }
    while (warmStart.window.start < window.start) {
      warmStart.kendall?.slideOneDay(warmStart.window);
      warmStart.window.slideOneDay();
    }
    return warmStart;
  }

  /**
   * The fit of each factor in the window, with loadings unless there is Kendall's τ. Those are written over by later
   * calls. Some of the `later` windows may be fitted along with it.
   */
  fitFactors(later: FactorWindow[]): Outcome<FittedFactors> {
    const { window, kendall } = this;
    const known = this.#fittedAhead.get(window.start);
    if (known) return known;

    const size = window.factors * window.days;
    // Kendall's counts are of few factors, whose ranks stay in the cache.
    const along = kendall ? [] : later.filter((each) => canSlide(window, each));
    const starts = [window, ...along].slice(0, Math.max(1, MOST_LOADINGS / size)).map(({ start }) => start);
    if (!kendall && this.#room.length < starts.length * size)
      this.#room = new Int16Array(starts.length * size);
    const fits = fitFactors(
      window,
      starts,
      kendall ? null : { scoreOfRank: this.scores(Infinity), room: this.#room },
    );
    this.#fittedAhead = new Map(starts.map((start, index) => [start, fits[index]]));
    return fits[0];
  }

  /** The t quantile of each rank; for infinite degrees, the normal one. */
  scores(degrees: number): Float64Array {
    let scores = this.#scores.get(degrees);
    if (!scores) {
      const quantile = degrees === Infinity ? normalQuantile : (p: number) => studentTQuantile(p, degrees);
      this.#scores.set(degrees, (scores = scoresByDoubledRank(this.window.days, quantile)));
    }
    return scores;
  }
}
