import type { Exposure, FactorModel } from '../history.ts';
import { revalue } from '../portfolio/revalue.ts';
import type { Bilinear } from './kernels/kernels.ts';

/** A position whose `amount` is a share of the book's gross exposure, with its P&L to first order. */
export interface Term extends Bilinear {
  exposure: Exposure;
}

/**
 * The book as a function of its factors' moves, which are log returns where the model's `returns` are,
 * and simple returns otherwise. P&L is in units of `unit`, which suits single precision for any book.
 */
export interface Revaluation {
  unit: number;
  returns: FactorModel['returns'];
  /** Positions whose P&L is exactly bilinear, which the kernels revalue. */
  bilinear: Term[];
  /** The rest, such as a foreign future under log returns. */
  curved: Term[];
  /** The first-order P&L of a unit move of each factor. */
  slopes: Float64Array;
}

/** One position's P&L under given moves, by the very rule that revalues it on past days. */
function pnlUnder(exposure: Exposure, price: number, rate: number, returns: FactorModel['returns']): number {
  return returns === 'log'
    ? revalue(exposure, Math.expm1(price), Math.expm1(rate), returns)
    : revalue(exposure, price, rate, returns);
}

/** Three moves of this size give a bilinear form, and `TRIALS` of price and rate then test it. */
const STEP = 1 / 8;
const TRIALS = [
  [-0.3, 0.2],
  [0.5, -0.4],
  [-0.02, -0.01],
];
const TOLERANCE = 1e-10;

function probe(exposure: Exposure, returns: FactorModel['returns']): { term: Term; isExact: boolean } {
  const pnl = (r: number, f: number) =>
    pnlUnder(exposure, exposure.priceFactor === null ? 0 : r, exposure.rateFactor === null ? 0 : f, returns);
  const price = pnl(STEP, 0) / STEP;
  const rate = pnl(0, STEP) / STEP;
  const cross = (pnl(STEP, STEP) - pnl(STEP, 0) - pnl(0, STEP)) / STEP ** 2;
  const isExact = TRIALS.every(
    ([r, f]) =>
      Math.abs(price * r + rate * f + cross * r * f - pnl(r, f)) <= TOLERANCE * Math.abs(exposure.amount),
  );
  return { term: { exposure, price, rate, cross }, isExact };
}

const known = new WeakMap<FactorModel, Revaluation>();

export function revaluationOf(model: FactorModel): Revaluation {
  let revaluation = known.get(model);
  if (revaluation) return revaluation;

  const unit = model.exposures.reduce((gross, { amount }) => gross + Math.abs(amount), 0) || 1;
  const slopes = new Float64Array(model.factors.length);
  revaluation = { unit, returns: model.returns, bilinear: [], curved: [], slopes };
  for (const exposure of model.exposures) {
    const { term, isExact } = probe({ ...exposure, amount: exposure.amount / unit }, model.returns);
    (isExact ? revaluation.bilinear : revaluation.curved).push(term);
    if (exposure.priceFactor !== null) slopes[exposure.priceFactor] += term.price;
    if (exposure.rateFactor !== null) slopes[exposure.rateFactor] += term.rate;
  }
  known.set(model, revaluation);
  return revaluation;
}

/**
 * Adds a curved position's P&L. A t margin allows moves, at odds of billions to one, in which the
 * position loses more than everything and so has no log return. Those are valued to first order.
 */
export function addCurvedPnl(
  pnl: Float32Array,
  priceMoves: Float32Array,
  rateMoves: Float32Array,
  { exposure, price, rate }: Term,
  returns: FactorModel['returns'],
): void {
  for (let draw = 0; draw < pnl.length; draw++) {
    const exact = pnlUnder(exposure, priceMoves[draw], rateMoves[draw], returns);
    pnl[draw] += Number.isFinite(exact) ? exact : price * priceMoves[draw] + rate * rateMoves[draw];
  }
}
