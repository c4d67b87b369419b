import { solvePositiveDefinite } from '../cholesky.ts';
import type { Bounds, Objective } from './types.ts';

/** Apart from the `dot` of vectors.ts, so that each loop meets one kind of array and stays fast. */
export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function clampTo(x: readonly number[], bounds: Bounds): number[] {
  return x.map((v, i) => Math.min(bounds.upper[i], Math.max(bounds.lower[i], v)));
}

/** The Newton step in the coordinates that no bound holds back. */
export function freeDirection(
  curvature: number[][],
  slope: number[],
  x: number[],
  bounds: Bounds,
): number[] | null {
  const blocked = (i: number, move: number) =>
    (x[i] <= bounds.lower[i] && move < 0) || (x[i] >= bounds.upper[i] && move > 0);
  let free = x.map((_, i) => i).filter((i) => !blocked(i, -slope[i]));
  for (;;) {
    const step = solvePositiveDefinite(
      free.map((i) => free.map((j) => curvature[i][j])),
      free.map((i) => -slope[i]),
    );
    if (!step) return null;
    const stillFree = free.filter((i, k) => !blocked(i, step[k]));
    if (stillFree.length === free.length)
      return x.map((_, i) => (free.includes(i) ? step[free.indexOf(i)] : 0));
    free = stillFree;
  }
}

/** Backtracks from the full step, or from the first bound on the way, until Armijo's condition holds. */
export function searchLine(
  f: Objective,
  x: number[],
  value: number,
  direction: number[],
  descent: number,
  bounds: Bounds,
) {
  const limits = direction.map((move, i) => (move > 0 ? bounds.upper[i] : bounds.lower[i]));
  const room = direction.map((move, i) => (move === 0 ? Infinity : (limits[i] - x[i]) / move));
  let length = Math.min(1, ...room);
  for (let attempt = 0; attempt < 30; attempt++) {
    const next = x.map((v, i) => (length >= room[i] ? limits[i] : v + length * direction[i]));
    const there = f(next);
    const grazesBound = attempt === 0 && length < 1e-9;
    if (Number.isFinite(there) && (grazesBound || there < value + 1e-4 * length * descent))
      return { next, there };
    const vertex = (-descent * length * length) / (2 * (there - value - descent * length));
    length = Number.isFinite(there) ? Math.min(0.5 * length, Math.max(0.1 * length, vertex)) : 0.25 * length;
    if (-descent * length < 1e-16 * Math.abs(value)) break;
  }
  return null;
}
