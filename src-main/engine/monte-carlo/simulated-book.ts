import type { Factor } from '../market/factor.ts';
import { memoised } from '../memoised.ts';
import { runsPerBatch } from '../scenarios/batch.ts';
import { placesOf, readersOf, type FactorModel, type HeldUnits } from '../scenarios/factor-model.ts';
import type { LinearPayoff } from '../scenarios/payoff.ts';
import { slopeOf } from '../scenarios/revalue.ts';
import { BLOCK, type Bilinear } from './kernels/kernels.ts';

/** A linear position's P&L in the factors at two places, in shares of the book's `unit`. */
export interface Term extends Bilinear {
  priceAt: number | null;
  fxAt: number | null;
}

/**
 * The book as a simulation revalues it. A ratio's move is a log return where the model's `returns` are.
 * P&L is in units of `unit`, which suits single precision for any book.
 */
export interface SimulatedBook {
  model: FactorModel;
  unit: number;
  /**
   * The positions that declare themselves linear, whose P&L the kernels add up. One that reads a single factor, and is
   * alone in that, stands at the factor's place in `soleTerms`, so that the factor's draws need not be kept.
   */
  soleTerms: (Term | undefined)[];
  sharedTerms: Term[];
  /** The rest, which go through the revaluer in double precision. */
  others: HeldUnits[];
  /** The factors that `others` read, and how many blocks of their draws to revalue together. */
  otherFactors: Factor[];
  blocksPerBatch: number;
  /** The first-order P&L of a unit move: of the whole book in each factor, and of `others` in each of theirs. */
  slopes: Float64Array;
  otherSlopes: number[];
}

/** Under log returns a paid position makes the sum of its two moves. One on margin is linear only at home. */
function bilinearOf({ isMargined, fx }: LinearPayoff, size: number, isLog: boolean): Bilinear | null {
  if (isLog && isMargined && fx) return null;
  return { price: size, rate: isMargined ? 0 : size, cross: isLog ? 0 : size };
}

function soleTermsOf({ factors }: FactorModel, terms: Term[], otherPlaces: number[]): (Term | undefined)[] {
  const readers = new Int32Array(factors.length);
  for (const place of [...terms.flatMap(({ priceAt, fxAt }) => [priceAt, fxAt]), ...otherPlaces])
    if (place !== null) readers[place]++;
  const sole = factors.map((): Term | undefined => undefined);
  for (const term of terms)
    if (term.priceAt !== null && term.fxAt === null && readers[term.priceAt] === 1) sole[term.priceAt] = term;
  return sole;
}

function prepare(model: FactorModel): SimulatedBook {
  const unit = model.positions.reduce((gross, { units }) => gross + Math.abs(units), 0) || 1;
  const placeOf = placesOf(model.factors);
  const slopes = new Float64Array(model.factors.length);
  const terms: Term[] = [];
  const others: HeldUnits[] = [];
  for (const position of model.positions) {
    const { payoff, units } = position;
    const bilinear = payoff.shape === 'linear' && bilinearOf(payoff, units / unit, model.returns === 'log');
    if (!bilinear) {
      others.push(position);
      continue;
    }
    const [priceAt, fxAt] = [payoff.price, payoff.fx].map((factor) => factor && placeOf(factor));
    terms.push({ ...bilinear, priceAt, fxAt });
    if (priceAt !== null) slopes[priceAt] += bilinear.price;
    if (fxAt !== null) slopes[fxAt] += bilinear.rate;
  }
  const otherFactors: Factor[] = [];
  const otherSlopes: number[] = [];
  for (const [factor, readers] of readersOf(others)) {
    const slope = slopeOf(readers, (each) => each === factor, model.returns) / unit;
    otherFactors.push(factor);
    otherSlopes.push(slope);
    slopes[placeOf(factor)] += slope;
  }
  const blocksPerBatch = runsPerBatch(others, otherFactors.length, BLOCK);
  const soleTerms = soleTermsOf(model, terms, otherFactors.map(placeOf));
  const sharedTerms = terms.filter(({ priceAt }) => priceAt === null || !soleTerms[priceAt]);
  return {
    model,
    unit,
    soleTerms,
    sharedTerms,
    others,
    otherFactors,
    blocksPerBatch,
    slopes,
    otherSlopes,
  };
}

export const simulatedBookOf = memoised(prepare);
