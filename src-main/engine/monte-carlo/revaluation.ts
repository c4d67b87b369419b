import type { Exposure, FactorModel } from '../history.ts';
import { positionPnl } from '../portfolio/revalue.ts';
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

/** One position's P&L under given moves, by the very rules that revalue it on past days. */
function pnlUnder(
  exposure: Exposure,
  returns: FactorModel['returns'],
  priceMoves: ArrayLike<number>,
  rateMoves: ArrayLike<number>,
): Float64Array {
  const asReturns = (moves: ArrayLike<number>) => {
    const values = new Float64Array(moves);
    if (returns === 'log') for (let i = 0; i < values.length; i++) values[i] = Math.expm1(values[i]);
    return values;
  };
  const alone: FactorModel = {
    returns,
    factors: [
      { name: 'price', kind: 'price', returns: asReturns(priceMoves) },
      { name: 'rate', kind: 'rate', returns: asReturns(rateMoves) },
    ],
    exposures: [
      {
        ...exposure,
        priceFactor: exposure.priceFactor === null ? null : 0,
        rateFactor: exposure.rateFactor === null ? null : 1,
      },
    ],
  };
  return positionPnl(alone, 0, 0, priceMoves.length);
}

/** The first three moves give a bilinear form, and the others test it. */
const STEP = 1 / 8;
const PRICE_PROBES = [STEP, 0, STEP, -0.3, 0.05, -0.02];
const RATE_PROBES = [0, STEP, STEP, 0.2, -0.4, -0.01];
const PROBE_TOLERANCE = 1e-10;

function probe(exposure: Exposure, returns: FactorModel['returns']): { term: Term; isExact: boolean } {
  const pnl = pnlUnder(exposure, returns, PRICE_PROBES, RATE_PROBES);
  const price = pnl[0] / STEP;
  const rate = pnl[1] / STEP;
  const cross = (pnl[2] - pnl[0] - pnl[1]) / STEP ** 2;
  const isExact = PRICE_PROBES.every((r, index) => {
    const f = RATE_PROBES[index];
    const miss = price * r + rate * f + cross * r * f - pnl[index];
    return Math.abs(miss) <= PROBE_TOLERANCE * Math.abs(exposure.amount);
  });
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
  const exact = pnlUnder(exposure, returns, priceMoves, rateMoves);
  for (let draw = 0; draw < pnl.length; draw++) {
    pnl[draw] += Number.isFinite(exact[draw]) ? exact[draw] : price * priceMoves[draw] + rate * rateMoves[draw];
  }
}
