import type { FactorModel, History } from '../history.ts';
import { bookPnl } from '../portfolio/revalue.ts';

/** Entry i covers days `start` + i to `start` + i + `horizon` − 1. */
function overlap(
  daily: Float64Array,
  start: number,
  horizon: number,
  combine: (total: number, day: number) => number,
): Float64Array {
  const periods = new Float64Array(daily.length - start - horizon + 1);
  for (let i = 0; i < periods.length; i++) {
    let total = 0;
    for (let day = 0; day < horizon; day++) total = combine(total, daily[start + i + day]);
    periods[i] = total;
  }
  return periods;
}

const add = (total: number, day: number) => total + day;
const compound = (total: number, day: number) => total + day + total * day;

/** Every run of `horizon` days within the last `window`, as scenarios: factors compound and the book is revalued. */
export function overlappingHistory({ pnl, model }: History, window: number, horizon: number): History {
  const start = pnl.length - window;
  if (!model) return { pnl: overlap(pnl, start, horizon, add), model };
  const factors = model.factors.map((factor) => ({
    ...factor,
    returns: overlap(factor.returns, start, horizon, compound),
  }));
  const periods: FactorModel = { ...model, factors };
  return { pnl: bookPnl(periods, 0, window - horizon + 1), model: periods };
}
