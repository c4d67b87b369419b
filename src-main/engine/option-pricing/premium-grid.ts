// The premium for early exercise in a scenario is interpolated between exact ones, linearly in the spot, the
// volatility and the rate. The grid has a node at today's market, and a node is worked out only once a scenario
// needs it. A node's value depends on its place alone, so no price depends on the scenarios before it.
import { asPut, putPremium, solverAround, type BoundarySolver, type PutPremium } from './american.ts';
import { BoundaryStore } from './boundary-store.ts';
import type { OptionInputs } from './european.ts';
import { optionKernels } from './kernels/fastest.ts';
import { NodeCache, RUN_LENGTH, runOf } from './node-cache.ts';
import {
  boxOver,
  interpolate,
  placeInBox,
  stepsOn,
  withPremium,
  type PairReader,
  type PremiumBox,
} from './premium-box.ts';

/** In standard deviations up to expiry, of the log of the spot over the strike and of the interest until then. */
const SPOT_STEP = 1 / 48;
const INTEREST_STEP = 0.004;
/** Deep in the money the premium has a corner at a rate of zero, so the step of the interest grows no further. */
const WIDEST_DEVIATION = 0.5;
/** Of the logarithm of the volatility. */
const VOLATILITY_STEP = 0.04;
/** In steps. Scenarios beyond them are priced exactly. */
const FARTHEST = { spot: 2 ** 14, volatility: 2 ** 10, rate: 2 ** 14 };
/** A slice is the nodes at one volatility and one rate. */
const keyOf = (volatility: number, rate: number) => (volatility * 4 * FARTHEST.rate + rate) | 0;
/** Of a node, as a share of the price. It is far below the error of interpolating. */
const PRICE_TOLERANCE = 2e-5;

const KEPT_SLICES = 1500;
const RUN = new Float32Array(RUN_LENGTH);
/** The scenarios whose nodes are worked out before the kernel is tried again. */
const FIRST_TAKEN = 100;

/** The moves that the box is made for: of the logs of the spot and the volatility series, and of the rate. They bear on speed alone. */
const ORDINARY = { spot: 0.12, series: 0.5, rate: 0.007 };

/**
 * Where the drift up to expiry outweighs the volatility, the premium falls off within a fraction of a standard
 * deviation, and all steps are this many times shorter. It allows for a move of the rate by two points.
 */
function finenessFor(today: OptionInputs): number {
  const { years, volatility, rate, yield: earned } = asPut(today);
  return Math.min(20, Math.max(1, (2.5 * (rate - earned + 0.02) * Math.sqrt(years)) / volatility));
}

/** What moves besides the spot. */
export interface GridTerms {
  /** The w of σ′ = σ·(v′/v)^w. */
  response: number;
  movesRate: boolean;
  /** Otherwise the yield stays. */
  yieldFollowsRate: boolean;
}

/** The premiums of one option. */
export class PremiumGrid {
  readonly #today: OptionInputs;
  readonly #yieldFollowsRate: boolean;
  /** Where it is zero the series stands still, and any other number serves. */
  readonly #response: number;
  /** Today's standard deviation up to expiry, and in those the log of the equivalent put's spot. */
  readonly #deviation: number;
  readonly #origin: number;
  readonly #spotStep: number;
  readonly #volatilityStep: number;
  readonly #rateStep: number;
  readonly #box: PremiumBox;
  readonly #solve: BoundarySolver;
  #boundaries = new BoundaryStore();
  readonly #beyondBox = new NodeCache();

  constructor(today: OptionInputs, { response, movesRate, yieldFollowsRate }: GridTerms) {
    this.#today = today;
    this.#yieldFollowsRate = yieldFollowsRate;
    this.#response = response || 1;
    this.#deviation = today.volatility * Math.sqrt(today.years);
    this.#origin = (-today.sign * Math.log(today.spot / today.strike)) / this.#deviation;
    this.#solve = solverAround(asPut(today), PRICE_TOLERANCE);
    const fineness = finenessFor(today);
    this.#spotStep = SPOT_STEP / fineness;
    this.#volatilityStep = VOLATILITY_STEP / fineness;
    this.#rateStep = (INTEREST_STEP * Math.min(this.#deviation, WIDEST_DEVIATION)) / today.years / fineness;
    const logGrowth = response * ORDINARY.series;
    this.#box = boxOver(
      {
        spot: { scale: -today.sign / this.#spotStep, origin: -today.sign * this.#origin },
        volatility: { scale: this.#response / this.#volatilityStep, origin: 0 },
        rate: { scale: 1 / this.#rateStep, origin: 0 },
      },
      {
        spot: (ORDINARY.spot / this.#deviation + (Math.abs(this.#origin) * logGrowth) / 2) / this.#spotStep,
        volatility: logGrowth / this.#volatilityStep,
        rate: movesRate ? ORDINARY.rate / this.#rateStep : 0,
      },
    );
  }

  /**
   * Turns the European prices in the kernels' lanes, at `multiple` times today's volatility, into American ones.
   * `priceEuropean` writes them afresh.
   */
  exerciseEarly(count: number, multiple: number, priceEuropean: () => void): void {
    const kernels = optionKernels();
    const { spotMoves, prices, unpriced } = kernels.lanes;
    const today = this.#today;
    this.#box.volatility.origin = multiple === 1 ? 0 : -Math.log(multiple) / this.#response;
    let left = kernels.exerciseEarly(today, count, this.#box);
    // In a new box the kernel finds no node. Those around a few scenarios let it price most of the others.
    for (let taken = FIRST_TAKEN; 4 * taken < left; taken *= 3) {
      for (let each = 0; each < taken; each++) this.#premiumIn(unpriced[each]);
      priceEuropean();
      left = kernels.exerciseEarly(today, count, this.#box);
    }
    for (let each = 0; each < left; each++) {
      const at = unpriced[each];
      const spot = today.spot * Math.max(0, 1 + spotMoves[at]);
      prices[at] = withPremium(today, spot, prices[at], this.#premiumIn(at));
    }
  }

  /** In a scenario of the lanes. */
  #premiumIn(at: number): number {
    const { spotMoves, moneyness, seriesMoves, rateMoves } = optionKernels().lanes;
    if (!(spotMoves[at] > -1)) return 0;
    const box = this.#box;
    return this.#premiumAt(
      stepsOn(box.spot, moneyness[at]),
      stepsOn(box.volatility, seriesMoves[at]),
      stepsOn(box.rate, rateMoves[at]),
    );
  }

  /** All three are in steps from today. */
  #premiumAt(spot: number, volatility: number, rate: number): number {
    const isNear =
      Math.abs(spot) < FARTHEST.spot &&
      Math.abs(volatility) < FARTHEST.volatility &&
      Math.abs(rate) < FARTHEST.rate;
    return isNear
      ? interpolate(this.#readPair, spot, volatility, rate)
      : this.#sliceAt(volatility, rate)(this.#logSpotAt(spot, volatility));
  }

  readonly #readPair: PairReader = (pair, spot, volatility, rate) => {
    for (let next = 0; next < 2; next++) {
      const node = spot + next;
      const place = placeInBox(this.#box, node, volatility, rate);
      const known = place < 0 ? this.#beyondBox.get(keyOf(volatility, rate), node) : this.#box.nodes[place];
      pair[next] = Number.isNaN(known) ? this.#workOut(node, volatility, rate) : known;
    }
  };

  /** Gives a node, and keeps the whole of its run. */
  #workOut(spot: number, volatility: number, rate: number): number {
    if (this.#boundaries.size >= KEPT_SLICES) this.#boundaries = new BoundaryStore();
    const [key, boundaries] = [keyOf(volatility, rate), this.#boundaries];
    const slice = this.#sliceAt(
      volatility,
      rate,
      (put) => boundaries.get(key, put) ?? boundaries.add(key, this.#solve(put)),
    );
    const first = runOf(spot);
    let isInBox = true;
    for (let at = 0; at < RUN_LENGTH; at++) {
      RUN[at] = slice(this.#logSpotAt(first + at, volatility));
      const place = placeInBox(this.#box, first + at, volatility, rate);
      if (place < 0) isInBox = false;
      else optionKernels().setNode(this.#box, place, RUN[at]);
    }
    if (!isInBox) this.#beyondBox.set(key, first, RUN);
    return RUN[spot - first];
  }

  #sliceAt(volatilitySteps: number, rateSteps: number, solve = this.#solve): PutPremium {
    const today = this.#today;
    const volatility = today.volatility * Math.exp(volatilitySteps * this.#volatilityStep);
    const rate = today.rate + rateSteps * this.#rateStep;
    const earned = this.#yieldFollowsRate ? rate : today.yield;
    return putPremium(
      asPut({ sign: today.sign, years: today.years, volatility, rate, yield: earned }),
      solve,
    );
  }

  #logSpotAt(spotSteps: number, volatilitySteps: number): number {
    return (
      (this.#origin + spotSteps * this.#spotStep) *
      this.#deviation *
      Math.exp(volatilitySteps * this.#volatilityStep)
    );
  }
}
