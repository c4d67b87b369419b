import { solveByNewton } from '../../math/roots.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { linearShape, logShape } from '../../fitting/shape.ts';
import { EXPONENTIAL } from './exponential.ts';

/** Houghton's quantile function 1 − (1 − p)^β + γ·((1 − p)^−δ − 1)/δ. Hosking's α is β·scale and his γ is γ·scale. */
function wakebyDistribution(beta: number, gamma: number, delta: number): Distribution {
  const fromBase = (y: number) =>
    gamma * (delta === 0 ? y : Math.expm1(delta * y) / delta) - Math.expm1(-beta * y);
  const slope = (y: number) => beta * Math.exp(-beta * y) + gamma * Math.exp(delta * y);
  const upper = delta < 0 ? 1 - gamma / delta : Infinity;
  function toBase(x: number): number {
    if (x === 0 || x >= upper) return x === 0 ? 0 : Infinity;
    // Either term alone, or the second after all of the first, bounds the root.
    const second = (part: number) =>
      delta === 0 ? part / gamma : Math.log1p(Math.max(-1, (delta * part) / gamma)) / delta;
    const guess = x < 1 ? Math.min(-Math.log1p(-x) / beta, second(x)) : Math.max(second(x - 1), 1 / beta);
    return solveByNewton((y) => [fromBase(y) / x - 1, slope(y) / x], guess, 1 / beta, 0);
  }
  return transformed(EXPONENTIAL, {
    toBase,
    fromBase,
    logSlope: (_, y) => -Math.log(slope(y)),
    lower: 0,
    upper,
    spread: fromBase(Math.LN2) / 4,
  });
}

export const wakeby: Family = {
  id: 'wakeby',
  label: 'Wakeby',
  group: 'one-sided',
  assumes:
    'Losses stop at a fixed floor; three shapes set the loss side, the body and the gain tail separately.',
  misleads: 'Its floor is the worst day seen, so it rules out anything worse.',
  shapes: [logShape('beta', 0.1, 1e4), logShape('gamma', 1e-6, 1e4), linearShape('delta', -1, 2)],
  standard: ([beta, gamma, delta]) => wakebyDistribution(beta, gamma, delta),
  fitting: {
    starts: [
      [10, 0.1, 0.1],
      [100, 0.3, -0.2],
    ],
    heldAt: 'minimum',
    multimodal: true,
  },
};
