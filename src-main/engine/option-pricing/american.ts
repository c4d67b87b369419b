import { europeanPrice, intrinsicValue, type OptionInputs } from './european.ts';
import { guessBoundary, logToday, type Boundary, type PutInputs } from './exercise-boundary.ts';
import { optionKernels } from './kernels/fastest.ts';

const TREE_STEPS = 300;

/** What the right to exercise early adds to a put with a strike of 1, at the logarithm of a spot. */
export type PutPremium = (logSpot: number) => number;

/** Both values come from one binomial tree, so that most of its error cancels. */
function premiumByTree({ years, volatility, rate, yield: earned }: PutInputs, logSpot: number): number {
  const spot = Math.exp(logSpot);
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

function premiumGiven(this: Boundary, logSpot: number): number {
  if (logSpot > logToday(this)) return optionKernels().integratePremium(this, logSpot);
  const { years, volatility, rate, yield: earned } = this;
  const spot = Math.exp(logSpot);
  return 1 - spot - europeanPrice({ sign: -1, spot, strike: 1, years, volatility, rate, yield: earned });
}

const NO_PREMIUM: PutPremium = () => 0;

/** Finds the exercise boundary of a put that has one. */
export type BoundarySolver = (inputs: PutInputs) => Boundary;

/** `priceTolerance` is that of `solveBoundaryInPlace`. */
function solved(boundary: Boundary, priceTolerance: number): Boundary {
  optionKernels().solveBoundaryInPlace(boundary, priceTolerance);
  return boundary;
}

const solveFully: BoundarySolver = (put) => solved(guessBoundary(put), 0);

/** For each node, the solved boundary over its first guess. */
function correctionsOf(put: PutInputs): number[] {
  const { squares } = solveFully(put);
  return guessBoundary(put).squares.map((guess, node) => (guess > 0 ? squares[node] / guess : 1));
}

/** Within a quarter of each other. A boundary's shape changes fast where a rate is near zero. */
const areAlike = (one: number, other: number) => Math.abs(one - other) <= Math.abs(other) / 4;

/**
 * For the puts around one. Where their rates are like its own, their first guess is corrected by what its own
 * missed, which spares half of the iterations. A result still depends on the two puts alone.
 */
export function solverAround(centre: PutInputs, priceTolerance: number): BoundarySolver {
  let corrections: number[] | undefined;
  return (put) => {
    const boundary = guessBoundary(put);
    if (centre.rate > 0 && areAlike(put.rate, centre.rate) && areAlike(put.yield, centre.yield)) {
      corrections ??= correctionsOf(centre);
      corrections.forEach((correction, node) => (boundary.squares[node] *= correction));
    }
    return solved(boundary, priceTolerance);
  };
}

export function putPremium(inputs: PutInputs, solve: BoundarySolver = solveFully): PutPremium {
  const { years, rate, yield: earned } = inputs;
  if ((rate <= 0 && earned >= rate) || !(years > 0)) return NO_PREMIUM;
  // With both rates negative, exercise pays only between two boundaries.
  if (rate < 0) return premiumByTree.bind(null, inputs);
  return premiumGiven.bind(solve(inputs));
}

/** A call is a put with the spot and the strike, and the two rates, exchanged (McDonald and Schroder). */
export function asPut({
  sign,
  years,
  volatility,
  rate,
  yield: earned,
}: Omit<OptionInputs, 'spot' | 'strike'>): PutInputs {
  return sign < 0
    ? { years, volatility, rate, yield: earned }
    : { years, volatility, rate: earned, yield: rate };
}

/** A price, its delta and its gamma all rest on one boundary. */
let latest: { put: PutInputs; premium: PutPremium } | undefined;

function premiumOf(put: PutInputs): PutPremium {
  const same = (key: keyof PutInputs) => put[key] === latest?.put[key];
  if (!latest || !(same('volatility') && same('years') && same('rate') && same('yield')))
    latest = { put, premium: putPremium(put) };
  return latest.premium;
}

/** The European price with a premium for early exercise, which is in units of the equivalent put's strike. */
export function americanPrice(inputs: OptionInputs): number {
  const { sign, spot, strike } = inputs;
  const premium = spot > 0 ? premiumOf(asPut(inputs))(-sign * Math.log(spot / strike)) : 0;
  const unit = sign < 0 ? strike : spot;
  return Math.max(intrinsicValue(inputs), europeanPrice(inputs) + unit * Math.max(0, premium));
}
