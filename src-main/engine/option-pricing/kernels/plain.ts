import { europeanPrice } from '../european.ts';
import { integratePremium, solveBoundaryInPlace } from '../exercise-boundary.ts';
import { interpolate, placeInBox, stepsOn, withPremium, type PairReader } from '../premium-box.ts';
import { LANE_LENGTH, LEAST_SERIES_RATIO, type Lanes, type OptionKernels } from './kernels.ts';

/** The twin of simd.as.ts: it says what the kernels do, and serves where there is no WebAssembly SIMD. */
export function createPlainKernels(): OptionKernels {
  const lane = () => new Float64Array(LANE_LENGTH);
  const lanes: Lanes = {
    spotMoves: lane(),
    seriesMoves: lane(),
    rateMoves: lane(),
    yieldMoves: lane(),
    prices: lane(),
    moneyness: lane(),
    totals: lane(),
    belowMoves: lane(),
    aboveMoves: lane(),
    unpriced: new Int32Array(LANE_LENGTH),
  };
  let expiry = { response: 0, movesYield: false };
  return {
    lanes,
    takeSeriesLogs(count) {
      for (let at = 0; at < count; at++)
        lanes.seriesMoves[at] = Math.log(Math.max(LEAST_SERIES_RATIO, 1 + lanes.seriesMoves[at]));
    },
    mixPillars(target, count, onBelow, onAbove) {
      for (let at = 0; at < count; at++)
        target[at] = onBelow * lanes.belowMoves[at] + onAbove * lanes.aboveMoves[at];
    },
    addChanges(totals, size, origin) {
      for (let at = 0; at < totals.length; at++) totals[at] += size * (lanes.prices[at] - origin);
    },
    moveToExpiry: (_count, _years, response, movesYield) => void (expiry = { response, movesYield }),
    setNode: (box, node, premium) => void (box.nodes[node] = premium),
    priceEuropean(today, count) {
      const moved = { ...today };
      for (let at = 0; at < count; at++) {
        moved.spot = today.spot * Math.max(0, 1 + lanes.spotMoves[at]);
        moved.volatility = today.volatility * Math.exp(expiry.response * lanes.seriesMoves[at]);
        moved.rate = today.rate + lanes.rateMoves[at];
        moved.yield = today.yield + (expiry.movesYield ? lanes.yieldMoves[at] : 0);
        lanes.prices[at] = europeanPrice(moved);
        lanes.moneyness[at] =
          Math.log(moved.spot / today.strike) / (moved.volatility * Math.sqrt(today.years));
      }
    },
    exerciseEarly(today, count, box) {
      const readPair: PairReader = (pair, i, j, k) => {
        for (let next = 0; next < 2; next++) pair[next] = box.nodes[placeInBox(box, i + next, j, k)] ?? NaN;
      };
      let unpriced = 0;
      for (let at = 0; at < count; at++) {
        const spot = today.spot * (1 + lanes.spotMoves[at]);
        const premium = interpolate(
          readPair,
          stepsOn(box.spot, lanes.moneyness[at]),
          stepsOn(box.volatility, lanes.seriesMoves[at]),
          stepsOn(box.rate, lanes.rateMoves[at]),
        );
        if (spot > 0 && !Number.isNaN(premium))
          lanes.prices[at] = withPremium(today, spot, lanes.prices[at], premium);
        else lanes.unpriced[unpriced++] = at;
      }
      return unpriced;
    },
    solveBoundaryInPlace,
    integratePremium,
  };
}
