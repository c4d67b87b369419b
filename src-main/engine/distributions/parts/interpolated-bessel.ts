import { logScaledBesselK } from '../../math/bessel.ts';

/** On a panel one unit of ln x wide, a series this long is as exact as the values it is made from. */
const TERMS = 18;
/** Beyond this order the function is so large that the rounding of a series would show. */
const HIGHEST_ORDER = 30;
/** Here the function has a power series that is as quick, except at a whole order. */
const POWER_SERIES_BELOW = 1;
const REMEMBERED_ORDERS = 16;

const ANGLES = Float64Array.from({ length: TERMS }, (_, node) => (Math.PI * (node + 0.5)) / TERMS);
const COSINES = Array.from({ length: TERMS }, (_, term) => ANGLES.map((angle) => Math.cos(term * angle)));

type Bessel = (x: number) => number;

/** The Chebyshev coefficients for ln x between `panel` and `panel` + 1. */
function seriesOn(exact: Bessel, panel: number): number[] {
  const values = COSINES[1].map((node) => exact(Math.exp(panel + (node + 1) / 2)));
  const level = values[TERMS / 2];
  return COSINES.map((cosines, term) => {
    let sum = 0;
    for (let node = 0; node < TERMS; node++) sum += (values[node] - level) * cosines[node];
    return term === 0 ? level + sum / TERMS : (2 * sum) / TERMS;
  });
}

function interpolated(nu: number): Bessel {
  const exact = logScaledBesselK(nu);
  const smallest = Number.isInteger(nu) ? 0 : POWER_SERIES_BELOW;
  const panels = new Map<number, number[]>();
  return (x) => {
    if (!(x > smallest && x < Infinity)) return exact(x);
    const logX = Math.log(x);
    const panel = Math.floor(logX) | 0;
    let series = panels.get(panel);
    if (!series) panels.set(panel, (series = seriesOn(exact, panel)));
    const u = 2 * (logX - panel) - 1;
    let last = 0;
    let beforeLast = 0;
    for (let term = TERMS - 1; term > 0; term--) {
      const next = series[term] - beforeLast + 2 * u * last;
      beforeLast = last;
      last = next;
    }
    return series[0] - beforeLast + u * last;
  };
}

const recent = new Map<number, Bessel>();

/**
 * ln(eˣ·K_ν(x)) by Chebyshev series in ln x, each made when first needed. A search asks for thousands of
 * values at one order before it moves on to another.
 */
export function interpolatedBesselK(order: number): Bessel {
  const nu = Math.abs(order);
  if (nu === 0.5 || !(nu <= HIGHEST_ORDER)) return logScaledBesselK(nu);
  const bessel = recent.get(nu) ?? interpolated(nu);
  if (recent.size >= REMEMBERED_ORDERS) recent.clear();
  recent.set(nu, bessel);
  return bessel;
}
