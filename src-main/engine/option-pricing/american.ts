import { normalCdf } from '../math/normal.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { europeanPrice, intrinsicValue, type OptionInputs } from './european.ts';
import { nodeWeights, passingTimes, solveBoundary, type PutInputs } from './exercise-boundary.ts';

const PRICING_POINTS = passingTimes(gaussLegendre(32)).map((point) => ({
  ...point,
  weights: nodeWeights(1 - point.share),
}));
const TREE_STEPS = 300;

/** What the right to exercise early adds to a put with a strike of 1, at a spot. */
export type PutPremium = (spot: number) => number;

/** Both values come from one binomial tree, so that most of its error cancels. */
function premiumByTree({ years, volatility, rate, yield: earned }: PutInputs, spot: number): number {
  const step = years / TREE_STEPS;
  const jump = volatility * Math.sqrt(step);
  const growth = Math.exp((rate - earned) * step) / Math.cosh(jump);
  const [half, ratio] = [Math.exp(-rate * step) / 2, Math.exp(2 * jump)];
  const [early, late] = [0, 1].map(() => new Float64Array(TREE_STEPS + 2));
  for (let level = TREE_STEPS; level >= 0; level--) {
    let price = spot * growth ** level * Math.exp(-jump * level);
    for (let node = 0; node <= level; node++, price *= ratio) {
      early[node] = Math.max(1 - price, half * (early[node] + early[node + 1]));
      late[node] = level === TREE_STEPS ? early[node] : half * (late[node] + late[node + 1]);
    }
  }
  return early[0] - late[0];
}

export function putPremium(inputs: PutInputs): PutPremium {
  const { years, volatility, rate, yield: earned } = inputs;
  if ((rate <= 0 && earned >= rate) || !(years > 0)) return () => 0;
  // With both rates negative, exercise pays only between two boundaries.
  if (rate < 0) return (spot) => premiumByTree(inputs, spot);

  const boundary = solveBoundary(inputs);
  const drift = rate - earned - (volatility * volatility) / 2;
  const points = PRICING_POINTS.map(({ share, weight, weights }) => {
    const passed = years * share;
    return {
      shift: drift * passed - boundary.logAt(weights),
      deviation: volatility * Math.sqrt(passed),
      interest: rate * years * weight * Math.exp(-rate * passed),
      forgone: earned * years * weight * Math.exp(-earned * passed),
    };
  });
  return (spot) => {
    const logSpot = Math.log(spot);
    if (logSpot <= boundary.logToday)
      return 1 - spot - europeanPrice({ sign: -1, spot, strike: 1, years, volatility, rate, yield: earned });
    let premium = 0;
    for (const { shift, deviation, interest, forgone } of points) {
      const distance = (logSpot + shift) / deviation;
      premium += interest * normalCdf(-distance);
      if (forgone !== 0) premium -= forgone * spot * normalCdf(-distance - deviation);
    }
    return premium;
  };
}

/** A call is a put with the spot and the strike, and the two rates, exchanged (McDonald and Schroder). */
export function asPut({ sign, years, volatility, rate, yield: earned }: OptionInputs): PutInputs {
  return sign < 0
    ? { years, volatility, rate, yield: earned }
    : { years, volatility, rate: earned, yield: rate };
}

/** The European price with a premium for early exercise, which is in units of the equivalent put's strike. */
export function withPremium(inputs: OptionInputs, premium: number): number {
  const unit = inputs.sign < 0 ? inputs.strike : inputs.spot;
  return Math.max(intrinsicValue(inputs), europeanPrice(inputs) + unit * Math.max(0, premium));
}

/** The spot of the equivalent put with a strike of 1. */
export const putSpot = ({ sign, spot, strike }: OptionInputs) => (sign < 0 ? spot / strike : strike / spot);

export function americanPrice(inputs: OptionInputs): number {
  return withPremium(inputs, inputs.spot > 0 ? putPremium(asPut(inputs))(putSpot(inputs)) : 0);
}
