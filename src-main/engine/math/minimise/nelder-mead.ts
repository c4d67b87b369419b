import type { Minimum, Objective } from './types.ts';

export interface NelderMeadOptions {
  /** The edge of the first simplex, for all coordinates or for each. */
  step?: number | readonly number[];
  /** On the spread of the simplex's values, relative to 1 + |value|. */
  tolerance?: number;
  maxEvaluations?: number;
}

/** The simplex search, for objectives with kinks. Restart it from its result to rule out a collapsed simplex. */
export function minimiseNelderMead(
  f: Objective,
  start: readonly number[],
  options: NelderMeadOptions = {},
): Minimum {
  const size = start.length;
  const { step = 0.1, tolerance = 1e-11, maxEvaluations = 500 * size } = options;
  let evaluations = 0;
  const at = (x: number[]) => {
    evaluations++;
    const value = f(x);
    return { x, value: Number.isFinite(value) ? value : Infinity };
  };
  const between = (from: number[], to: number[], share: number) =>
    at(from.map((v, i) => v + share * (to[i] - v)));

  const simplex = [at([...start])];
  for (let i = 0; i < size; i++) {
    simplex.push(at(start.with(i, start[i] + (typeof step === 'number' ? step : step[i]))));
  }
  for (;;) {
    simplex.sort((a, b) => (a.value === b.value ? 0 : a.value - b.value));
    const best = simplex[0];
    const worst = simplex[size];
    if (best.value === Infinity) return { ...best, converged: false };
    const converged = worst.value - best.value <= tolerance * (1 + Math.abs(best.value));
    if (converged || evaluations >= maxEvaluations) return { ...best, converged };

    const centre = start.map(() => 0);
    for (let k = 0; k < size; k++) for (let i = 0; i < size; i++) centre[i] += simplex[k].x[i] / size;
    const reflected = between(centre, worst.x, -1);
    if (reflected.value < best.value) {
      const expanded = between(centre, worst.x, -2);
      simplex[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[size - 1].value) {
      simplex[size] = reflected;
    } else {
      const contracted = between(centre, worst.x, reflected.value < worst.value ? -0.5 : 0.5);
      if (contracted.value < Math.min(worst.value, reflected.value)) simplex[size] = contracted;
      else for (let k = 1; k <= size; k++) simplex[k] = between(best.x, simplex[k].x, 0.5);
    }
  }
}
