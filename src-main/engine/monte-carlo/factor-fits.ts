// Each factor's own law, and its row of loadings, for a copula.
import { degreesOfTailIndex, TAIL_DEGREES } from '../estimators/tail-index.ts';
import { factorLabel, movesByRatio, type Factor } from '../market/factor.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { noLogarithm } from './brownian.ts';
import { fitterFor, type FactorFitter } from './factor-fitter.ts';
import type { Margin } from './joint-law.ts';
import type { RankedWindow } from './ranks.ts';

export interface FittedFactors {
  margins: Margin[];
  /** The factors whose tail index is unknown. */
  unmeasured: string[];
  /** The factors' rows of normal scores, end to end; empty where none were asked for. */
  loadings: Int16Array;
}

/** The t law of `var-x`. */
function addMargin(
  { margins, unmeasured }: FittedFactors,
  factor: Factor,
  { mean, sd, tailIndex }: ReturnType<FactorFitter['describe']>,
): void {
  const isUnmeasured = sd > 0 && Number.isNaN(tailIndex);
  if (isUnmeasured) unmeasured.push(factorLabel(factor));
  const degrees = isUnmeasured ? TAIL_DEGREES.min : sd > 0 ? degreesOfTailIndex(tailIndex) : Infinity;
  margins.push({ mean, sd, degrees });
}

/**
 * Fits the windows that begin on these days, from the ranked one's on. Fetching a factor's ranks from memory takes
 * as long as fitting it, so each factor goes through all the windows in turn. `room` takes their loadings.
 */
export function fitFactors(
  window: RankedWindow,
  starts: number[],
  scoring: { scoreOfRank: Float64Array; room: Int16Array } | null,
): Outcome<FittedFactors>[] {
  const { model, days } = window;
  const fitter = fitterFor(days);
  const size = window.factors * days;
  const fits = starts.map((_, index): Outcome<FittedFactors> => ({
    margins: [],
    unmeasured: [],
    loadings: scoring?.room.subarray(index * size, (index + 1) * size) ?? new Int16Array(),
  }));
  const logReturns = new Float64Array(days);
  model.factors.forEach((factor, place) => {
    const isLog = model.returns === 'log' && movesByRatio(factor);
    window.visitRanks(place, starts, ({ sorted }, index) => {
      const fit = fits[index];
      if (isUnavailable(fit)) return;
      if (scoring) fit.loadings.set(fitter.scoreRow(scoring.scoreOfRank), place * days);
      if (isLog) for (let rank = 0; rank < days; rank++) logReturns[rank] = Math.log1p(sorted[rank]);
      if (isLog && sorted[0] <= -1) fits[index] = noLogarithm(factorLabel(factor));
      else addMargin(fit, factor, fitter.describe(isLog ? logReturns : sorted));
    });
  });
  return fits;
}
