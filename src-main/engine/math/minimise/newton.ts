import { clampTo, dot, freeDirection, searchLine } from './box.ts';
import type { Bounds, Minimum, Objective } from './types.ts';

export interface Derivatives {
  gradient: number[];
  hessian: number[][];
}

/** `derivatives` is asked only at points where `value` was finite. */
export interface SmoothObjective {
  value: Objective;
  derivatives(x: readonly number[], value: number): Derivatives;
}

/** Coordinates are of order 1, and a quadratic model says little about anything farther away. */
const LONGEST_STEP = 2;

/** Marquardt's damping, raised until the Hessian is positive definite and the step is short enough. */
function dampedDirection({ gradient, hessian }: Derivatives, x: number[], bounds: Bounds): number[] | null {
  for (let damping = 0; damping < 1e12; damping = Math.max(1e-7, damping * 4)) {
    const damped = hessian.map((row, i) => row.with(i, row[i] + damping * (Math.abs(row[i]) + 1e-4)));
    const direction = freeDirection(damped, gradient, x, bounds);
    if (direction?.every((move) => Math.abs(move) <= LONGEST_STEP)) return direction;
  }
  return null;
}

/** Doubles a step for as long as that helps: Newton's steps fall short on an exponential slope. */
function extend(f: Objective, from: number[], found: { next: number[]; there: number }, bounds: Bounds) {
  for (let doubling = 0; doubling < 4; doubling++) {
    const next = clampTo(
      found.next.map((v, i) => 2 * v - from[i]),
      bounds,
    );
    const there = f(next);
    if (!(there < found.there && Number.isFinite(there))) break;
    found = { next, there };
  }
  return found;
}

/** A local minimum within a box by damped Newton steps. `tolerance` is on the decrease still expected. */
export function minimiseNewton(
  objective: SmoothObjective,
  start: readonly number[],
  bounds: Bounds,
  { tolerance = 1e-10, maxIterations = 100 } = {},
): Minimum {
  let x = clampTo(start, bounds);
  let value = objective.value(x);
  if (!Number.isFinite(value)) return { x, value: Infinity, converged: false };

  for (let iteration = 0, idle = 0; iteration < maxIterations; iteration++) {
    const derivatives = objective.derivatives(x, value);
    const direction = dampedDirection(derivatives, x, bounds);
    if (!direction) break;
    const descent = dot(direction, derivatives.gradient);
    if (-descent <= tolerance) {
      const last = clampTo(
        x.map((v, i) => v + direction[i]),
        bounds,
      );
      const there = objective.value(last);
      return there <= value && Number.isFinite(there)
        ? { x: last, value: there, converged: true }
        : { x, value, converged: true };
    }

    let found = searchLine(objective.value, x, value, direction, descent, bounds);
    if (found && value - found.there > -0.6 * descent) found = extend(objective.value, x, found, bounds);
    idle = found && value - found.there > tolerance ? 0 : idle + 1;
    if (found) ({ next: x, there: value } = found);
    // Rounding can hide the last few digits of the decrease from the line search.
    if (!found || idle > 2) return { x, value, converged: -descent <= 1e4 * tolerance };
  }
  return { x, value, converged: false };
}
