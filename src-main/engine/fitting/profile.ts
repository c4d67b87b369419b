import type { Family, Member } from './family.ts';
import {
  byDifferences,
  minimiseNewton,
  type Bounds,
  type Objective,
  type SmoothObjective,
} from '../math/minimise.ts';
import { condense } from './condense.ts';
import { foundAt, meanLogLikelihood, objectiveOf, type Criterion, type Found } from './descend.ts';
import type { FitSample } from './fit-sample.ts';
import { searchSpace } from './search-space.ts';

/** On the gain expected of a last step, which is still taken and leaves a small share of it. */
const TOLERANCE = 1e-7;
const STEPS_ON_OLD_CURVATURE = 3;

/** On the sample condensed into bins that shrink towards the location, within which the density is smooth. */
export function likelihoodAround({ sample, spread }: FitSample, location: number): Criterion {
  return meanLogLikelihood(condense(sample.sorted, location, 1e-3 * spread, 0.7));
}

/** With the curvature known, one more value in each coordinate gives the slope. */
function withCurvature(f: Objective, hessian: number[][], { upper }: Bounds): SmoothObjective {
  const slope = (x: readonly number[], value: number, i: number) => {
    const size = 1e-5 / Math.sqrt(Math.max(1e-2, Math.abs(hessian[i][i])));
    const step = x[i] + size <= upper[i] ? size : -size;
    return (f(x.with(i, x[i] + step)) - value) / step - 0.5 * step * hessian[i][i];
  };
  return {
    value: f,
    derivatives: (x, value) => ({ hessian, gradient: x.map((_, i) => slope(x, value, i)) }),
  };
}

/**
 * The best member at each of a series of nearby locations. The curvature in the other parameters hardly
 * changes from one to the next, so it is measured again only where the last one does not lead to a maximum.
 */
export function profileOver(family: Family, data: FitSample): (location: number, from: Member) => Found {
  let curvature: number[][] | undefined;
  return (location, from) => {
    const space = searchSpace(family, data, { location });
    const { bounds } = space;
    const objective = objectiveOf(space, likelihoodAround(data, location));
    const start = space.coordinatesOf(from);
    const quick =
      curvature &&
      minimiseNewton(withCurvature(objective, curvature, bounds), start, bounds, {
        tolerance: TOLERANCE,
        maxIterations: STEPS_ON_OLD_CURVATURE,
      });
    if (quick?.converged) return foundAt(space, quick);

    const measured = byDifferences(objective, bounds);
    const derivatives: SmoothObjective['derivatives'] = (x, value) => {
      const result = measured.derivatives(x, value);
      curvature = result.hessian;
      return result;
    };
    return foundAt(space, minimiseNewton({ value: objective, derivatives }, quick?.x ?? start, bounds));
  };
}
