import type { Derivatives, SmoothObjective } from './newton.ts';
import type { Bounds, Objective } from './types.ts';

/** The step at unit curvature. It balances truncation against rounding for values of order 1. */
const UNIT_STEP = 1e-4;

/** Two points along one coordinate: either side of x, or both on one side next to a bound. */
function probe(f: Objective, x: readonly number[], i: number, step: number, bounds: Bounds) {
  for (; ; step /= 16) {
    const near = x[i] + step <= bounds.upper[i] ? step : -step;
    const mirror = x[i] - near;
    const far = mirror >= bounds.lower[i] && mirror <= bounds.upper[i] ? -near : 2 * near;
    const atNear = f(x.with(i, x[i] + near));
    const atFar = f(x.with(i, x[i] + far));
    if (Number.isFinite(atNear + atFar) || step < 1e-11) return { near, far, atNear, atFar };
  }
}

/** Finite-difference derivatives, with steps that follow the curvature last seen in each coordinate. */
export function byDifferences(f: Objective, bounds: Bounds): SmoothObjective {
  const steps = bounds.lower.map(() => UNIT_STEP);

  function derivatives(x: readonly number[], value: number): Derivatives {
    const probes = x.map((_, i) => probe(f, x, i, steps[i], bounds));
    const hessian = x.map(() => x.map(() => 0));
    const gradient = probes.map(({ near, far, atNear, atFar }, i) => {
      const toNear = (atNear - value) / near;
      hessian[i][i] = (2 * (toNear - (atFar - value) / far)) / (near - far);
      steps[i] = Math.min(
        30 * UNIT_STEP,
        Math.max(1e-10, UNIT_STEP / Math.sqrt(Math.abs(hessian[i][i]) || 1)),
      );
      return toNear - 0.5 * near * hessian[i][i];
    });
    probes.forEach((one, i) => {
      probes.slice(0, i).forEach((other, j) => {
        const corner = (along: number, across: number) =>
          f(x.with(i, x[i] + along).with(j, x[j] + across)) + value;
        const near = (corner(one.near, other.near) - one.atNear - other.atNear) / (one.near * other.near);
        const far = (corner(one.far, other.far) - one.atFar - other.atFar) / (one.far * other.far);
        const known = [near, far].filter(Number.isFinite);
        hessian[i][j] = hessian[j][i] = known.length === 2 ? (near + far) / 2 : (known[0] ?? 0);
      });
    });
    return { gradient, hessian };
  }
  return { value: f, derivatives };
}
