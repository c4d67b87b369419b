import type { Sample } from '../../estimator.ts';
import type { GjrParameters } from '../gjr-process.ts';
import { BETA, GAIN, LOSS, MU, OMEGA } from './parameters.ts';
import { LEAST_OMEGA } from './region.ts';

/** A window shifted and scaled to mean 0 and mean square 1, so that no tolerance depends on the money scale. */
export interface Standardised {
  data: Float64Array;
  centre: number;
  scale: number;
}

export function standardised({ values, moments }: Sample): Standardised {
  const n = values.length;
  const centre = moments.mean;
  const scale = moments.sd * Math.sqrt((n - 1) / n);
  const data = new Float64Array(n);
  for (let t = 0; t < n; t++) data[t] = (values[t] - centre) / scale;
  return { data, centre, scale };
}

/** The same model in another window's units. An ω on its bound stays there. */
export function rescaled(theta: Float64Array, from: Standardised, to: Standardised): Float64Array {
  const moved = theta.slice();
  moved[MU] = (from.centre + from.scale * theta[MU] - to.centre) / to.scale;
  if (theta[OMEGA] > 2 * LEAST_OMEGA) {
    moved[OMEGA] = Math.max(LEAST_OMEGA, theta[OMEGA] * (from.scale / to.scale) ** 2);
  }
  return moved;
}

/** A step onto a bound of 0 lands within rounding of it. */
const snapped = (value: number) => (value < 1e-12 ? 0 : value);

/** In the units of the original window. */
export function parametersOf(
  theta: Float64Array,
  { centre, scale }: Omit<Standardised, 'data'>,
): GjrParameters {
  const alpha = snapped(theta[GAIN]);
  return {
    mu: centre + scale * theta[MU],
    omega: scale * scale * theta[OMEGA],
    alpha,
    gamma: snapped(theta[LOSS]) - alpha,
    beta: snapped(theta[BETA]),
  };
}
