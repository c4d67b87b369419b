import type { Exposure, FactorModel } from '../../history.ts';
import { REVALUATIONS } from '../../portfolio/revalue.ts';
import { empiricalLaw } from '../../estimators/empirical-law.ts';
import { momentsOf } from '../../sample.ts';

/** The scenarios `start` up to, but not including, `end`. */
export interface Period {
  start: number;
  end: number;
}

/** Fills `levels` with the growth of 1 through a factor's returns; with 1 throughout for no factor. */
function compoundInPlace(levels: Float64Array, { factors }: FactorModel, factor: number | null): void {
  if (factor === null) return void levels.fill(1);
  const { returns } = factors[factor];
  levels[0] = 1;
  for (let day = 0; day < returns.length; day++) levels[day + 1] = levels[day] * (1 + returns[day]);
}

/**
 * For each length, the run of days over which today's positions, held unchanged, lose most. Null where the
 * history is shorter.
 */
export function worstRuns(model: FactorModel, days: number, lengths: number[]): (Period | null)[] {
  const totals = lengths.map((length) => new Float64Array(Math.max(0, days - length + 1)));
  const [prices, rates] = [new Float64Array(days + 1), new Float64Array(days + 1)];
  for (const { type, amount, priceFactor, rateFactor } of model.exposures) {
    const revaluation = REVALUATIONS[type];
    compoundInPlace(prices, model, priceFactor);
    compoundInPlace(rates, model, rateFactor);
    totals.forEach((total, which) => {
      for (let start = 0, end = lengths[which]; end <= days; start++, end++)
        total[start] += amount * revaluation(prices[end] / prices[start] - 1, rates[end] / rates[start] - 1);
    });
  }
  return totals.map((total, which) => {
    if (total.length === 0) return null;
    const start = total.reduce((worst, amount, at) => (amount < total[worst] ? at : worst), 0);
    return { start, end: start + lengths[which] };
  });
}

export function returnsOver({ factors, exposures }: FactorModel, { start, end }: Period): number[] {
  const change = (factor: Exposure['priceFactor']) =>
    factor === null
      ? 0
      : factors[factor].returns.subarray(start, end).reduce((all, day) => all + day + all * day, 0);
  return exposures.map(({ type, priceFactor, rateFactor }) =>
    REVALUATIONS[type](change(priceFactor), change(rateFactor)),
  );
}

/**
 * The window with the highest historical VaR. Many windows share the same worst days, so ties go to the
 * higher ES and then to the higher standard deviation. The P&L must be at least `size` long.
 */
export function worstWindow(pnl: Float64Array, size: number, p: number): Period {
  let worst = { start: 0, scores: [-Infinity] };
  for (let start = 0; start + size <= pnl.length; start++) {
    const values = pnl.subarray(start, start + size);
    const law = empiricalLaw(values.slice().sort());
    const scores = [-law.quantile(p), -law.tailMean(p), momentsOf(values).sd];
    const deciding = scores.findIndex((score, rank) => score !== worst.scores[rank]);
    if (deciding >= 0 && scores[deciding] > worst.scores[deciding]) worst = { start, scores };
  }
  return { start: worst.start, end: worst.start + size };
}
