// An American price in a scenario is the European one, exactly, plus a premium that is interpolated between
// exact ones. The grid has a node at today's market, and a node is worked out only once a scenario needs it.
import { americanPrice, asPut, putPremium, putSpot, withPremium, type PutPremium } from './american.ts';
import type { OptionInputs } from './european.ts';

/** In standard deviations up to expiry, of the log of the spot over the strike and of the interest until then. */
const SPOT_STEP = 1 / 48;
const INTEREST_STEP = 0.004;
/** Of the logarithm of the volatility. */
const VOLATILITY_STEP = 0.04;
/** Premiums are kept for so many steps on either side of today's spot, and for so many slices. */
const KEPT_STEPS = 256;
const KEPT_SLICES = 1500;
/** In steps of the rate. Scenarios beyond them are priced exactly. */
const FARTHEST = 2 ** 14;

/** The premiums at one volatility and one rate. */
interface Slice {
  premium: PutPremium;
  deviation: number;
  known: Float32Array;
}

/** Prices the option of `today` at other spots, volatilities and rates. The yield stays, or else follows the rate. */
export function americanPricer(
  today: OptionInputs,
  yieldFollowsRate: boolean,
): (inputs: OptionInputs) => number {
  const { years } = today;
  const root = Math.sqrt(years);
  const rateStep = (INTEREST_STEP * today.volatility) / root;
  const origin = Math.log(putSpot(today)) / (today.volatility * root);
  const slices = new Map<number, Slice>();

  function sliceAt(volatilitySteps: number, rateSteps: number): Slice {
    const key = volatilitySteps * 4 * FARTHEST + rateSteps;
    let slice = slices.get(key);
    if (slice) return slice;
    if (slices.size >= KEPT_SLICES) slices.clear();
    const volatility = today.volatility * Math.exp(volatilitySteps * VOLATILITY_STEP);
    const rate = today.rate + rateSteps * rateStep;
    slice = {
      premium: putPremium(
        asPut({ ...today, volatility, rate, yield: yieldFollowsRate ? rate : today.yield }),
      ),
      deviation: volatility * root,
      known: new Float32Array(2 * KEPT_STEPS).fill(NaN),
    };
    slices.set(key, slice);
    return slice;
  }

  function premiumAt({ premium, deviation, known }: Slice, steps: number): number {
    const isKept = Math.abs(steps) < KEPT_STEPS;
    if (isKept && !Number.isNaN(known[steps + KEPT_STEPS])) return known[steps + KEPT_STEPS];
    const exact = Math.fround(premium(Math.exp((origin + steps * SPOT_STEP) * deviation)));
    if (isKept) known[steps + KEPT_STEPS] = exact;
    return exact;
  }

  return (inputs) => {
    const spot = (Math.log(putSpot(inputs)) / (inputs.volatility * root) - origin) / SPOT_STEP;
    const volatility = Math.log(inputs.volatility / today.volatility) / VOLATILITY_STEP;
    const rate = (inputs.rate - today.rate) / rateStep;
    if (!(Number.isFinite(spot) && Math.abs(rate) < FARTHEST)) return americanPrice(inputs);
    const [i, j, k] = [Math.floor(spot), Math.floor(volatility), Math.floor(rate)];
    let premium = 0;
    for (let corner = 0; corner < 4; corner++) {
      const [up, across] = [corner & 1, corner >> 1];
      const weight = (up ? volatility - j : 1 + j - volatility) * (across ? rate - k : 1 + k - rate);
      if (weight === 0) continue;
      const slice = sliceAt(j + up, k + across);
      premium += weight * ((1 + i - spot) * premiumAt(slice, i) + (spot - i) * premiumAt(slice, i + 1));
    }
    return withPremium(inputs, premium);
  };
}
