// The early exercise boundary of a put with a strike of 1, by the fixed point iteration "B" of Andersen,
// Lake and Offengenden (2016), High-performance American option pricing, Journal of Computational Finance 20(1).
import { normalCdf } from '../math/normal.ts';
import { gaussLegendre, type QuadratureRule } from '../math/quadrature.ts';
import { dot, scaled, sumOf } from '../math/vectors.ts';
import type { OptionInputs } from './european.ts';

export type PutInputs = Pick<OptionInputs, 'years' | 'volatility' | 'rate' | 'yield'>;

const INTERVALS = 10;
const RULE = gaussLegendre(16);
const MOST_ITERATIONS = 60;
/** Of the boundary's logarithm, in standard deviations up to expiry. */
const TOLERANCE = 3e-5;

/** The square roots of the times to expiry at which the boundary is solved, as shares of the longest. */
const NODES = Float64Array.from(
  { length: INTERVALS + 1 },
  (_, node) => (1 - Math.cos((Math.PI * node) / INTERVALS)) / 2,
);

/** What each node's value weighs in the polynomial through all of them, at this share of the time to expiry. */
export function nodeWeights(share: number): Float64Array {
  const root = Math.sqrt(share);
  const terms = NODES.map(
    (at, node) => ((node % 2 ? -1 : 1) * (node % INTERVALS ? 1 : 0.5)) / (root - at || 1e-300),
  );
  return scaled(1 / sumOf(terms), terms);
}

/** A rule for an integral over the time that has passed, which is smooth at both of its ends. */
export function passingTimes({ nodes, weights }: QuadratureRule) {
  return Array.from(nodes, (node, point) => {
    const angle = (Math.PI * (node + 1)) / 4;
    return { share: Math.sin(angle) ** 2, weight: (weights[point] * Math.PI * Math.sin(2 * angle)) / 4 };
  });
}

const POINTS = passingTimes(RULE);
const WEIGHTS = Array.from(NODES, (root) =>
  POINTS.map(({ share }) => nodeWeights(root * root * (1 - share))),
);

export interface Boundary {
  /** Its logarithm at a time, given that time's `nodeWeights`. */
  logAt(weights: Float64Array): number;
  /** Its logarithm today. */
  logToday: number;
}

/** A first guess that runs from the boundary at expiry to that of a put that never expires. */
function firstGuess({ volatility, rate, yield: earned }: PutInputs, atExpiry: number, time: number): number {
  const variance = volatility * volatility;
  const drift = rate - earned - variance / 2;
  const power = (-drift - Math.sqrt(drift * drift + 2 * variance * rate)) / variance;
  const perpetual = Math.min(0.999 * atExpiry, power / (power - 1));
  const span = atExpiry - perpetual;
  return perpetual + span * Math.exp((-2 * volatility * Math.sqrt(time) * atExpiry) / span);
}

/** The put must have one boundary: a rate above zero, or a rate of zero and a yield below it. */
export function solveBoundary(inputs: PutInputs): Boundary {
  const { years, volatility, rate, yield: earned } = inputs;
  const atExpiry = earned > rate ? rate / earned : 1;
  const top = Math.log(atExpiry);
  const drift = rate - earned - (volatility * volatility) / 2;
  // The square of the distance below `top` is nearly linear in the root of time.
  const squares = NODES.map(
    (root) => (top - Math.log(firstGuess(inputs, atExpiry, years * root * root))) ** 2,
  );
  const logAt = (weights: Float64Array) => top - Math.sqrt(Math.max(0, dot(weights, squares)));

  for (let iteration = 0, change = Infinity; iteration < MOST_ITERATIONS && change > TOLERANCE; iteration++) {
    change = 0;
    for (let node = 1; node <= INTERVALS; node++) {
      const time = years * NODES[node] ** 2;
      const own = top - Math.sqrt(squares[node]);
      const whole = volatility * Math.sqrt(time);
      const lower = (own + drift * time) / whole;
      let money = Math.exp(-rate * time) * normalCdf(lower);
      let asset = Math.exp(-earned * time) * normalCdf(lower + whole);
      for (let point = 0; point < POINTS.length; point++) {
        const { share, weight } = POINTS[point];
        const passed = time * share;
        const deviation = volatility * Math.sqrt(passed);
        const distance = (own - logAt(WEIGHTS[node][point]) + drift * passed) / deviation;
        if (rate !== 0) money += rate * time * weight * Math.exp(-rate * passed) * normalCdf(distance);
        if (earned !== 0)
          asset += earned * time * weight * Math.exp(-earned * passed) * normalCdf(distance + deviation);
      }
      if (!(money > 0 && asset > 0)) continue;
      const next = Math.min(top, Math.log(money / asset));
      change = Math.max(change, Math.abs(next - own) / (volatility * Math.sqrt(years)));
      squares[node] = (top - next) ** 2;
    }
  }
  return { logAt, logToday: top - Math.sqrt(squares[INTERVALS]) };
}
