import { exceptionIndices, SIGNIFICANCE } from '#shared/domain/backtest.ts';
import { CONFIDENCE_SET_LEVEL, confidenceSetPValues } from '../backtest/confidence-set.ts';
import { conditionalCoverageStatistic, coverageRatio } from '../backtest/coverage.ts';
import { dynamicQuantileRegression, dynamicQuantileStatistic } from '../backtest/dynamic-quantile.ts';
import { quantileLosses } from '../backtest/losses.ts';
import type { Law } from '../law.ts';
import { chiSquaredUpperTail } from '../math/chi-squared.ts';

/** Stands alone until the others have a record. */
export const ANCHOR = 'gjr+historical';
/** Between them: two ways to estimate the volatility and one to fix it, none at all, and three tails. */
export const MEMBERS = [ANCHOR, 'gjr+evt', 'gjr-t', 'ewma+historical', 'historical'];

/** Members are judged at 97.5% whatever level is asked for, so that every level comes from one law. */
const JUDGED_AT = 0.025;
export const PROBATION_DAYS = 250;
const RECORD_DAYS = 1000;
const REVIEW_EVERY = 20;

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

/** The members' record so far, and which of them it supports. It is only ever told about past days. */
export class Panel {
  #chosen = [ANCHOR];
  readonly #seed: number;
  readonly #pnl: number[] = [];
  readonly #forecasts = new Map(MEMBERS.map((id) => [id, [] as number[]]));

  constructor(seed: number) {
    this.#seed = seed;
  }

  get days(): number {
    return this.#pnl.length;
  }

  /** Those to blend, of the members that have a forecast today. Failing the chosen, the first that has. */
  choose<T extends { law: Law }>(forecasts: ReadonlyMap<string, T>): [string, T][] {
    const usable = MEMBERS.flatMap((id): [string, T][] => {
      const forecast = forecasts.get(id);
      return forecast && Number.isFinite(forecast.law.tailMean(JUDGED_AT)) ? [[id, forecast]] : [];
    });
    const chosen = usable.filter(([id]) => this.#chosen.includes(id));
    return chosen.length > 0 ? chosen : usable.slice(0, 1);
  }

  /** Call once the day's forecast has been made. */
  observe(forecasts: ReadonlyMap<string, { law: Law }>, realised: number): void {
    this.#pnl.push(realised);
    for (const [id, record] of this.#forecasts)
      record.push(-(forecasts.get(id)?.law.quantile(JUDGED_AT) ?? NaN));
    const beyondProbation = this.days - PROBATION_DAYS;
    if (beyondProbation >= 0 && beyondProbation % REVIEW_EVERY === 0) this.#chosen = this.#review();
  }

  /** The recommendation's rule: the best calibrated, and of those all that loss cannot tell apart. */
  #review(): string[] {
    const recent = (values: number[]) => Float64Array.from(values.slice(-RECORD_DAYS));
    const pnl = recent(this.#pnl);
    const complete = [...this.#forecasts]
      .map(([id, record]) => ({ id, valueAtRisk: recent(record) }))
      .filter(({ valueAtRisk }) => valueAtRisk.every(Number.isFinite))
      .map((member) => ({ ...member, rejections: rejections(pnl, member.valueAtRisk) }));
    if (complete.length === 0) return [ANCHOR];
    const fewest = Math.min(...complete.map((member) => member.rejections));
    const calibrated = complete.filter((member) => member.rejections === fewest);
    const losses = calibrated.map(({ valueAtRisk }) => quantileLosses(pnl, valueAtRisk, JUDGED_AT));
    const pValues = confidenceSetPValues(losses, this.#seed);
    return calibrated.filter((_, index) => pValues[index] >= CONFIDENCE_SET_LEVEL).map(({ id }) => id);
  }
}
