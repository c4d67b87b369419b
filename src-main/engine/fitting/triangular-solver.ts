import type { Estimate, Solver } from './family.ts';
import { minimiseNewton } from '../math/minimise.ts';
import { fromOnePass } from './location-scale.ts';

/** The logarithms of the gaps between the extreme observations and the ends, as shares of the range. */
type LogGaps = readonly number[];

const GAP_BOUNDS = { lower: [-25, -25], upper: [5, 5] };
const MOST_STARTS = 12;

/** Over the points before the mode, Σ ln(height/peak height) and its two derivatives in the gap. */
function slopeSums(distances: Float64Array, mode: number, gap: number) {
  const perPeak = 1 / (distances[mode] + gap);
  let logs = 0;
  let product = 1;
  let first = 0;
  let second = 0;
  for (let i = 0; i < mode; i++) {
    const perHeight = 1 / (distances[i] + gap);
    first += perHeight - perPeak;
    second -= perHeight * perHeight - perPeak * perPeak;
    product *= (distances[i] + gap) * perPeak;
    if (product < 1e-150) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return { logs: logs + Math.log(product), first, second };
}

function bestGaps(fromLeft: Float64Array, fromRight: Float64Array, mode: number, start: LogGaps) {
  const size = fromLeft.length;
  const objective = fromOnePass((logGaps) => {
    const gaps = logGaps.map(Math.exp);
    const sides = [slopeSums(fromLeft, mode, gaps[0]), slopeSums(fromRight, size - 1 - mode, gaps[1])];
    const width = 1 + gaps[0] + gaps[1];
    return {
      value: Math.log(width) - (sides[0].logs + sides[1].logs) / size,
      derivatives() {
        const gradient = sides.map(({ first }, i) => gaps[i] * (1 / width - first / size));
        const hessian = sides.map(({ second }, i) =>
          gaps.map(
            (gap, j) =>
              (-gap * gaps[i]) / width ** 2 + (i === j ? gradient[i] - (gap * gap * second) / size : 0),
          ),
        );
        return { gradient, hessian };
      },
    };
  });
  return minimiseNewton(objective, start, GAP_BOUNDS, { tolerance: 1e-12 });
}

/** For each possible mode, Σ ln(height/peak height) over the points before it. */
function logsByMode(distances: Float64Array, gap: number): Float64Array {
  let before = 0;
  return distances.map((distance, i) => {
    const logHeight = Math.log(distance + gap);
    const logs = before - i * logHeight;
    before += logHeight;
    return logs;
  });
}

function bestMode(fromLeft: Float64Array, fromRight: Float64Array, logGaps: LogGaps): number {
  const right = logsByMode(fromRight, Math.exp(logGaps[1])).reverse();
  const totals = logsByMode(fromLeft, Math.exp(logGaps[0])).map((left, i) => left + right[i]);
  return totals.reduce((best, total, i) => (total > totals[best] ? i : best), 0);
}

/** The best mode is an observation (Oliver 1972), so this alternates between the mode and the two ends. */
export const triangularSolver: Solver = ({ size, minimum, maximum, sample: { sorted } }): Estimate => {
  const range = maximum - minimum;
  const fromLeft = sorted.map((x) => (x - minimum) / range);
  const fromRight = sorted.map((x) => (maximum - x) / range).reverse();
  const firstGaps = [-0.5 * Math.log(size) - 1, -0.5 * Math.log(size) - 1];

  const tried = new Set<number>();
  let best = { mode: 0, x: firstGaps, value: Infinity, converged: false };
  const climbFrom = (mode: number) => {
    while (!tried.has(mode)) {
      tried.add(mode);
      const ends = bestGaps(fromLeft, fromRight, mode, firstGaps);
      if (ends.value < best.value) best = { ...ends, mode };
      mode = bestMode(fromLeft, fromRight, ends.x);
    }
  };
  for (let start = 0; start <= MOST_STARTS; start++)
    climbFrom(Math.round((start * (size - 1)) / MOST_STARTS));

  const location = minimum - range * Math.exp(best.x[0]);
  const scale = maximum + range * Math.exp(best.x[1]) - location;
  const logLikelihood = size * (Math.log(2 / range) - best.value);
  const shapes = [(sorted[best.mode] - location) / scale];
  return { location, scale, shapes, method: 'likelihood', logLikelihood, converged: best.converged };
};
