import type { OptionInputs } from '../european.ts';
import type { Boundary } from '../exercise-boundary.ts';
import type { PremiumBox } from '../premium-box.ts';

/** Scenarios are priced this many at a time, enough to repay fetching an option and its box from memory. */
export const LANE_LENGTH = 4096;

/** A simulated fall can pass 100%. A volatility series stops at this ratio, and a price at zero. */
export const LEAST_SERIES_RATIO = 0.01;

/** One entry for each scenario. The caller writes the moves, and the kernels the rest. */
export interface Lanes {
  /** Returns of the underlying and of the volatility series, which must stand still for an option that does not respond to it. */
  spotMoves: Float64Array;
  seriesMoves: Float64Array;
  /** Differences. */
  rateMoves: Float64Array;
  yieldMoves: Float64Array;
  /** Of the two pillars that `mixPillars` reads a rate between. */
  belowMoves: Float64Array;
  aboveMoves: Float64Array;
  prices: Float64Array;
  /** ln(spot ÷ strike) in standard deviations up to expiry. It means nothing where the spot is zero. */
  moneyness: Float64Array;
  /** Room for the `totals` of `addChanges`, which copies any others in and out. */
  totals: Float64Array;
  /** The scenarios that `exerciseEarly` left as they were. */
  unpriced: Int32Array;
}

/** The inner loops of pricing options. */
export interface OptionKernels {
  lanes: Lanes;
  /** Turns the first `count` of `seriesMoves` into log returns, as `priceEuropean` reads them. */
  takeSeriesLogs(count: number): void;
  /** Writes a weighted sum of `belowMoves` and `aboveMoves` to another lane. */
  mixPillars(lane: Float64Array, count: number, onBelow: number, onAbove: number): void;
  /** totals += size·(prices − origin), over the length of `totals`, to the same bits as the scenarios' `combine`. */
  addChanges(totals: Float64Array, size: number, origin: number): void;
  /**
   * Works out, for the first `count` scenarios of the lanes, what all options with this expiry share. The volatility
   * is multiplied by the series' ratio to the power of `response`. `yieldMoves` are read
   * only where `movesYield` says so.
   */
  moveToExpiry(count: number, years: number, response: number, movesYield: boolean): void;
  /** After `moveToExpiry`, prices an option of that expiry under `spotMoves`. `exerciseEarly` needs the `moneyness`. */
  priceEuropean(today: OptionInputs, count: number, wantsMoneyness: boolean): void;
  /** The only way to change a box that `exerciseEarly` has read. */
  setNode(box: PremiumBox, node: number, premium: number): void;
  /**
   * After `priceEuropean`, turns its prices into American ones wherever the box has the nodes to interpolate
   * between. Lists the other scenarios in `unpriced`, and gives their number.
   */
  exerciseEarly(today: OptionInputs, count: number, box: PremiumBox): number;
  /** As in exercise-boundary.ts. A boundary must not change once it is solved. */
  solveBoundaryInPlace(boundary: Boundary, priceTolerance: number): void;
  integratePremium(boundary: Boundary, logSpot: number): number;
}
