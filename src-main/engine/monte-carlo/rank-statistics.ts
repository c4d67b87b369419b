import type { FactorWindow } from '../estimator.ts';
import { normalQuantile } from '../math/normal.ts';
import { studentTQuantile } from '../math/student-t.ts';
import type { FactorModel } from '../scenarios/factor-model.ts';
import { KendallCounts } from './kendall.ts';
import { canSlide, RankedWindow, scoresByDoubledRank } from './ranks.ts';

const MOST_KENDALL_FACTORS = 50;

/** A worker's next stretch of a backtest mostly overlaps its last. */
const latest = new WeakMap<FactorModel, RankedWindow>();

/** What a backtest carries from day to day. After a slide it equals one made afresh. */
export class RankStatistics {
  readonly window: RankedWindow;
  /** Null where the correlation is that of the normal scores. */
  readonly kendall: KendallCounts | null;
  readonly #scores = new Map<number, Float64Array>();
  #loadings: Int16Array | undefined;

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

  /** The same array every day, since a backtest is done with one day's loadings when it fits the next. */
  roomForLoadings(): Int16Array {
    return (this.#loadings ??= new Int16Array(this.window.factors * this.window.days));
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
