import { exceptionIndices, SIGNIFICANCE } from '#shared/domain/backtest.ts';
import { CONFIDENCE_SET_LEVEL, confidenceSetPValues } from '../backtest/confidence-set.ts';
import { conditionalCoverageStatistic, coverageRatio } from '../backtest/coverage.ts';
import { dynamicQuantileRegression, dynamicQuantileStatistic } from '../backtest/dynamic-quantile.ts';
import { quantileLosses } from '../backtest/losses.ts';
import type { Law } from '../law.ts';
import { chiSquaredUpperTail } from '../math/chi-squared.ts';
import { meanOf } from '../math/vectors.ts';

/** Stands alone until another member has the better record. */
export const ANCHOR = 'gjr+historical';
/** Two estimated volatility models with two tails each, a fixed one, and none at all. */
export const MEMBERS = [
  ANCHOR,
  'gjr+evt',
  'threshold+historical',
  'threshold+evt',
  'ewma+historical',
  'historical',
];

/** Members are judged at 97.5% whatever level is asked for, so that every level comes from one law. */
const JUDGED_AT = 0.025;
export const PROBATION_DAYS = 250;
export const RECORD_DAYS = 1000;
const REVIEW_EVERY = 20;

/** The latest day, up to `day`, on which the members were reviewed; null during the probation. */
export function lastReview(day: number): number | null {
  return day < PROBATION_DAYS ? null : day - ((day - PROBATION_DAYS) % REVIEW_EVERY);
}

/** How many of the three deciding tests reject, by their usual p-values. */
function rejections(pnl: Float64Array, valueAtRisk: Float64Array): number {
  const exceptions = { size: pnl.length, p: JUDGED_AT, days: exceptionIndices(pnl, valueAtRisk) };
  const parts = dynamicQuantileRegression(valueAtRisk)(exceptions);
  return [
    chiSquaredUpperTail(coverageRatio(exceptions.days.length, pnl.length, JUDGED_AT), 1),
    chiSquaredUpperTail(conditionalCoverageStatistic(exceptions), 2),
    chiSquaredUpperTail(dynamicQuantileStatistic(parts), parts.rank),
  ].filter((pValue) => pValue < SIGNIFICANCE).length;
}

/**
 * The recommendation's rule, with the burden of proof on the challengers: one joins only if it is as well
 * calibrated as the anchor and has lost no more. The model confidence set then drops whichever of them,
 * the anchor included, is clearly worse than another.
 */
function review(pnl: Float64Array, forecasts: Float64Array[], seed: number): string[] {
  const complete = forecasts.flatMap((valueAtRisk, index) => {
    if (!valueAtRisk.every(Number.isFinite)) return [];
    const losses = quantileLosses(pnl, valueAtRisk, JUDGED_AT);
    return { id: MEMBERS[index], losses, loss: meanOf(losses), rejections: rejections(pnl, valueAtRisk) };
  });
  const [incumbent] = complete;
  const supported = complete.filter(
    ({ rejections, loss }) => rejections <= incumbent.rejections && loss <= incumbent.loss,
  );
  if (supported.length < 2) return supported.map(({ id }) => id);
  const pValues = confidenceSetPValues(
    supported.map(({ losses }) => losses),
    seed,
  );
  return supported.filter((_, index) => pValues[index] >= CONFIDENCE_SET_LEVEL).map(({ id }) => id);
}

/** The members' record so far, and which of them it supports. It is only ever told about past days. */
export class Panel {
  readonly #seed: number;
  readonly #firstDay: number;
  readonly #pnl: number[] = [];
  readonly #forecasts = MEMBERS.map((): number[] => []);
  #reviewed: { day: number | null; chosen: string[] } = { day: null, chosen: [ANCHOR] };

  /** Days count from the first forecast. Those before `firstDay` must be too old to matter to any review. */
  constructor(seed: number, firstDay = 0) {
    this.#seed = seed;
    this.#firstDay = firstDay;
  }

  /** Those to blend, of the members that have a forecast today. Failing the chosen, the first that has. */
  choose<T extends { law: Law }>(forecasts: ReadonlyMap<string, T>): [string, T][] {
    const usable = MEMBERS.flatMap((id): [string, T][] => {
      const forecast = forecasts.get(id);
      return forecast && Number.isFinite(forecast.law.tailMean(JUDGED_AT)) ? [[id, forecast]] : [];
    });
    const supported = this.#supported();
    const chosen = usable.filter(([id]) => supported.includes(id));
    return chosen.length > 0 ? chosen : usable.slice(0, 1);
  }

  supports(id: string): boolean {
    return this.#supported().includes(id);
  }

  /** Call once the day's forecast has been made. */
  observe(forecasts: ReadonlyMap<string, { law: Law }>, realised: number): void {
    this.#pnl.push(realised);
    MEMBERS.forEach((id, index) =>
      this.#forecasts[index].push(-(forecasts.get(id)?.law.quantile(JUDGED_AT) ?? NaN)),
    );
  }

  #supported(): string[] {
    const day = lastReview(this.#firstDay + this.#pnl.length);
    if (day !== null && day !== this.#reviewed.day) {
      const end = day - this.#firstDay;
      const record = (values: number[]) =>
        new Float64Array(values.slice(Math.max(0, end - RECORD_DAYS), end));
      this.#reviewed = { day, chosen: review(record(this.#pnl), this.#forecasts.map(record), this.#seed) };
    }
    return this.#reviewed.chosen;
  }
}
