import type { InstrumentType } from '#shared/domain/book.ts';
import type { Exposure, FactorModel } from '../history.ts';

/** The P&L of one unit of exposure, from the simple returns of its price and of its currency. */
export type Revaluation = (priceReturn: number, rateReturn: number) => number;

/** (1 + r)(1 + f) − 1, multiplied out so that small returns keep their digits. */
const owned: Revaluation = (price, rate) => price + rate + price * rate;

/** Nothing is paid for a future, so only its gain or loss is in the foreign currency. */
const margined: Revaluation = (price, rate) => price * (1 + rate);

const balance: Revaluation = (_price, rate) => rate;

export const REVALUATIONS: Record<InstrumentType, Revaluation> = {
  equity: owned,
  fund: owned,
  commodity: owned,
  bond: owned,
  future: margined,
  cash: balance,
};

/** The P&L of one exposure in one scenario. Under `log`, the return R is replaced by ln(1 + R). */
export function revalue(
  { type, amount }: Pick<Exposure, 'type' | 'amount'>,
  priceReturn: number,
  rateReturn: number,
  returns: FactorModel['returns'] = 'simple',
): number {
  const change = REVALUATIONS[type](priceReturn, rateReturn);
  return amount * (returns === 'log' ? Math.log1p(change) : change);
}

function addPnl(total: Float64Array, model: FactorModel, exposure: Exposure, start: number): void {
  const { type, amount, priceFactor, rateFactor } = exposure;
  const prices = priceFactor === null ? null : model.factors[priceFactor].returns;
  const rates = rateFactor === null ? null : model.factors[rateFactor].returns;
  const log = model.returns === 'log';
  const revaluation = REVALUATIONS[type];
  for (let day = 0; day < total.length; day++) {
    const price = prices === null ? 0 : prices[start + day];
    const rate = rates === null ? 0 : rates[start + day];
    // Naming the common case lets the compiler inline it; a call through the table is several times slower.
    const change = revaluation === owned ? owned(price, rate) : revaluation(price, rate);
    total[day] += amount * (log ? Math.log1p(change) : change);
  }
}

/** The P&L of exposure `index` on scenario days `start` up to, but not including, `end`. */
export function positionPnl(model: FactorModel, index: number, start: number, end: number): Float64Array {
  const pnl = new Float64Array(end - start);
  addPnl(pnl, model, model.exposures[index], start);
  return pnl;
}

/** The P&L of all the model's exposures together, over the same days. */
export function bookPnl(model: FactorModel, start: number, end: number): Float64Array {
  const pnl = new Float64Array(end - start);
  for (const exposure of model.exposures) addPnl(pnl, model, exposure, start);
  return pnl;
}
