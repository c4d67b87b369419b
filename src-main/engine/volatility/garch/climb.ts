import { dot } from '../../math/vectors.ts';
import { alongBoundary, newtonStep, type Constraint, type NewtonStep } from './face.ts';

/** A smooth function to maximise. */
export interface Surface {
  value(point: Float64Array): number;
  /** The value, with the gradient and the row-major Hessian written to the buffers. */
  expand(point: Float64Array, gradient: Float64Array, hessian: Float64Array): number;
}

export interface Peak {
  point: Float64Array;
  value: number;
  converged: boolean;
}

/** The points that meet linear constraints, and are reached from the start along the `free` directions. */
export class Region {
  readonly constraints: Constraint[];
  readonly #free: Float64Array[];
  readonly #faces = new Map<number, Float64Array[]>();

  constructor(free: Float64Array[], constraints: Constraint[]) {
    this.#free = free;
    this.constraints = constraints;
  }

  /** The directions that keep to the boundaries of the constraints whose bits are set. */
  face(held: number): Float64Array[] {
    let basis = this.#faces.get(held);
    if (!basis) {
      basis = this.constraints.filter((_, k) => held & (1 << k)).reduce(alongBoundary, this.#free);
      this.#faces.set(held, basis);
    }
    return basis;
  }
}

const MOST_ITERATIONS = 200;
/** A constraint with less slack than this is taken as binding. */
const BINDING = 1e-13;
/** With so small a slope left, one more exact Newton step lands on the peak to about eight digits. */
const LAST_STEP = 1e-7;
const FLAT = 1e-11;
const SUFFICIENT_RISE = 1e-4;

/**
 * The steepest of the Newton steps on every face that meets at the point, among those that stay in the region.
 * Few constraints bind at once, and trying all their subsets avoids the cycling of an active-set rule.
 */
function bestStep(region: Region, point: Float64Array, gradient: Float64Array, hessian: Float64Array) {
  const { constraints } = region;
  let binding = 0;
  constraints.forEach(({ normal, bound }, k) => {
    if (dot(normal, point) - bound <= BINDING) binding |= 1 << k;
  });
  let best: NewtonStep | null = null;
  for (let held = binding; ; held = (held - 1) & binding) {
    const step = newtonStep(gradient, hessian, region.face(held));
    const released = binding & ~held;
    const stays = constraints.every(
      ({ normal }, k) => !(released & (1 << k)) || dot(normal, step.direction) > 0,
    );
    if (stays && (!best || step.slope > best.slope)) best = step;
    if (held === 0) return best;
  }
}

/** The longest share of a step, up to 1, that stays in the region. */
function reach({ constraints }: Region, point: Float64Array, direction: Float64Array): number {
  let longest = 1;
  for (const { normal, bound } of constraints) {
    const slack = dot(normal, point) - bound;
    const approach = -dot(normal, direction);
    if (slack > BINDING && approach * longest > slack) longest = slack / approach;
  }
  return longest;
}

/**
 * The local maximum above a feasible start, by Newton's method. `isKnown` may recognise where a full step
 * would land as a peak that was already found, which ends the climb with null.
 */
export function climb(
  surface: Surface,
  region: Region,
  start: Float64Array,
  isKnown?: (point: Float64Array, value: number) => boolean,
): Peak | null {
  const gradient = new Float64Array(start.length);
  const hessian = new Float64Array(start.length ** 2);
  let point = start;
  let value = surface.expand(point, gradient, hessian);

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const step = bestStep(region, point, gradient, hessian);
    if (!step || !Number.isFinite(step.slope + value)) break;
    if (step.slope < FLAT) return { point, value, converged: true };
    const from = point;
    const after = (share: number) => from.map((entry, i) => entry + share * step.direction[i]);
    let share = reach(region, point, step.direction);
    let trial = after(share);
    if (step.exact && share === 1) {
      if (isKnown?.(trial, value + step.slope / 2)) return null;
      if (step.slope < LAST_STEP) return { point: trial, value: value + step.slope / 2, converged: true };
    }

    const rounding = 1e-14 * Math.abs(value);
    const rises = (next: number) => next >= value + SUFFICIENT_RISE * share * step.slope - rounding;
    let next = surface.expand(trial, gradient, hessian);
    if (!rises(next)) {
      do {
        if ((share /= 3) < 1e-12) return { point, value, converged: step.slope < 100 * LAST_STEP };
        trial = after(share);
      } while (!rises(surface.value(trial)));
      next = surface.expand(trial, gradient, hessian);
    }
    point = trial;
    value = next;
  }
  return { point, value, converged: false };
}
