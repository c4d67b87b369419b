import { clampTo, dot, freeDirection, searchLine } from './box.ts';
import type { Bounds, Minimum, Objective } from './types.ts';

export interface QuasiNewtonOptions extends Partial<Bounds> {
  /** Central differences by default, which want coordinates of order 1. */
  gradient?: (x: readonly number[]) => number[];
  /** A positive definite guess at the Hessian at the start, such as an earlier result's `curvature`. */
  curvature?: readonly (readonly number[])[];
  /** On the decrease still expected, relative to 1 + |value|. */
  tolerance?: number;
  maxIterations?: number;
}

export interface QuasiNewtonMinimum extends Minimum {
  curvature: number[][];
}

const DIFFERENCE_STEP = 1e-5;

function diagonal(size: number, value: number): number[][] {
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? value : 0)),
  );
}

/** One-sided next to a bound or an infeasible point. */
function differenceGradient(f: Objective, x: readonly number[], value: number, bounds: Bounds): number[] {
  return x.map((centre, i) => {
    const side = (to: number) => {
      const there = to < bounds.lower[i] || to > bounds.upper[i] ? NaN : f(x.with(i, to));
      return Number.isFinite(there) ? [to, there] : [centre, value];
    };
    const step = DIFFERENCE_STEP * Math.max(1, Math.abs(centre));
    const [right, atRight] = side(centre + step);
    const [left, atLeft] = side(centre - step);
    return right === left ? 0 : (atRight - atLeft) / (right - left);
  });
}

/** BFGS with Powell's damping, which keeps the matrix positive definite. */
function updateInPlace(curvature: number[][], moved: number[], slopeChange: number[]): void {
  const expected = curvature.map((row) => dot(row, moved));
  const modelled = dot(moved, expected);
  const observed = dot(moved, slopeChange);
  if (!(modelled > 0) || !Number.isFinite(observed)) return;
  const trust = observed >= 0.2 * modelled ? 1 : (0.8 * modelled) / (modelled - observed);
  const change = slopeChange.map((v, i) => trust * v + (1 - trust) * expected[i]);
  const along = dot(moved, change);
  curvature.forEach((row, i) => {
    for (let j = 0; j < row.length; j++)
      row[j] += (change[i] * change[j]) / along - (expected[i] * expected[j]) / modelled;
  });
}

/** A local minimum of a smooth function of a few variables within a box. */
export function minimiseBounded(
  f: Objective,
  start: readonly number[],
  options: QuasiNewtonOptions = {},
): QuasiNewtonMinimum {
  const { tolerance = 1e-12, maxIterations = 200 } = options;
  const bounds = {
    lower: options.lower ?? start.map(() => -Infinity),
    upper: options.upper ?? start.map(() => Infinity),
  };
  let x = clampTo(start, bounds);
  let value = f(x);
  if (!Number.isFinite(value))
    return { x, value: Infinity, converged: false, curvature: diagonal(x.length, 1) };

  const slopeHere = () => options.gradient?.(x) ?? differenceGradient(f, x, value, bounds);
  let slope = slopeHere();
  const steepestDescent = () => diagonal(x.length, Math.max(1e-8, Math.hypot(...slope)));
  let curvature = options.curvature?.map((row) => [...row]) ?? steepestDescent();
  let fresh = !options.curvature;

  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const direction = freeDirection(curvature, slope, x, bounds);
    const descent = direction ? dot(direction, slope) : NaN;
    const enough = tolerance * (1 + Math.abs(value));
    if (-descent <= enough) return { x, value, converged: true, curvature };

    const found = direction && descent < 0 ? searchLine(f, x, value, direction, descent, bounds) : null;
    if (!found) {
      // Rounding can hide the last few digits of the decrease from the line search.
      if (-descent <= 1e3 * enough) return { x, value, converged: true, curvature };
      if (fresh) break;
      curvature = steepestDescent();
      fresh = true;
      continue;
    }
    const moved = found.next.map((v, i) => v - x[i]);
    const before = slope;
    x = found.next;
    value = found.there;
    slope = slopeHere();
    updateInPlace(
      curvature,
      moved,
      slope.map((v, i) => v - before[i]),
    );
    fresh = false;
  }
  return { x, value, converged: false, curvature };
}
