import type { Member } from './family.ts';
import {
  byDifferences,
  minimiseNelderMead,
  minimiseNewton,
  type Minimum,
  type Objective,
} from '../math/minimise.ts';
import type { WeightedPoints } from './condense.ts';
import type { Candidate, Coordinates, SearchSpace } from './search-space.ts';

/** What a fit maximises, per observation. */
export type Criterion = (candidate: Candidate) => number;

export interface Found extends Candidate {
  score: number;
  converged: boolean;
}

export function meanLogLikelihood({ values, weights, size }: WeightedPoints): Criterion {
  return ({ standard: { logPdf }, location, scale }) => {
    let sum = 0;
    for (let i = 0; i < values.length; i++)
      sum += logPdf((values[i] - location) / scale) * (weights ? weights[i] : 1);
    return Number.isNaN(sum) ? -Infinity : sum / size - Math.log(scale);
  };
}

export function bestOf(found: Found[]): Found {
  return found.reduce((best, next) => (next.score > best.score ? next : best));
}

export function objectiveOf(space: Coordinates, criterion: Criterion): Objective {
  return (x) => -criterion(space.candidateAt(x));
}

export function foundAt(space: Coordinates, { x, value, converged }: Minimum): Found {
  return { ...space.candidateAt(x), score: -value, converged };
}

/** Widens a start about its centre until it covers the sample, and then for as long as that helps. */
export function widened(space: SearchSpace, criterion: Criterion, start: Member): Member {
  const spreadIndex = start.shapes.length;
  let x = space.coordinatesOf(start);
  let score = criterion(space.candidateAt(x));
  for (let doubling = 0; doubling < 60 && spreadIndex < x.length; doubling++) {
    const wider = x.with(spreadIndex, x[spreadIndex] + Math.LN2);
    const there = criterion(space.candidateAt(wider));
    if (Number.isFinite(score) && !(there > score)) break;
    [x, score] = [wider, there];
  }
  return space.candidateAt(x);
}

function byNewton(
  space: Coordinates,
  criterion: Criterion,
  start: readonly number[],
  maxIterations?: number,
): Minimum {
  return minimiseNewton(byDifferences(objectiveOf(space, criterion), space.bounds), start, space.bounds, {
    maxIterations,
  });
}

export function climb(
  space: SearchSpace,
  criterion: Criterion,
  start: Member,
  maxIterations?: number,
): Found {
  return foundAt(space, byNewton(space, criterion, space.coordinatesOf(start), maxIterations));
}

/** Where Newton's method stalls, at a corner or in a narrow ridge, the simplex search takes over. */
export function climbPersistently(space: Coordinates, criterion: Criterion, start: readonly number[]): Found {
  const reached = byNewton(space, criterion, start);
  if (reached.converged || !Number.isFinite(reached.value)) return foundAt(space, reached);
  const options = { step: 0.02, tolerance: 1e-10, maxEvaluations: 200 * start.length };
  return foundAt(space, minimiseNelderMead(objectiveOf(space, criterion), reached.x, options));
}
