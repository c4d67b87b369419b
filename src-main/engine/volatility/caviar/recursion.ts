import { empiricalLaw } from '../../estimators/empirical-law.ts';
import { minimiseScalar } from '../../math/minimise.ts';
import { QuantileRegression, type QuantileFit } from './quantile-regression.ts';

/** VaR_{t+1} = constant + persistence·VaR_t + gainSlope·max(x_t, 0) + lossSlope·max(−x_t, 0). */
export interface Recursion {
  constant: number;
  persistence: number;
  gainSlope: number;
  lossSlope: number;
}

/** Engle and Manganelli start from the quantile of this many first days. */
const OPENING_DAYS = 300;
/** The persistence is searched as the depth −ln(1 − persistence), which takes it from 0 to 0.993. */
const DEPTHS = Array.from({ length: 26 }, (_, i) => i / 5);
/** Too small to move a figure; it keeps equal days from stalling the simplex method. */
const TIE_BREAK = 1e-11;

export function nextVar(
  { constant, persistence, gainSlope, lossSlope }: Recursion,
  last: number,
  pnl: number,
): number {
  return constant + persistence * last + (pnl > 0 ? gainSlope * pnl : -lossSlope * pnl);
}

function openingVar(values: Float64Array, p: number): number {
  return Math.max(0, -empiricalLaw(values.slice(0, OPENING_DAYS).sort()).quantile(p));
}

/** The VaR of each day, and last the next day's. */
export function varPath(recursion: Recursion, values: Float64Array, p: number): Float64Array {
  const path = new Float64Array(values.length + 1);
  path[0] = openingVar(values, p);
  for (let t = 0; t < values.length; t++) path[t + 1] = nextVar(recursion, path[t], values[t]);
  return path;
}

/**
 * The recursion of least quantile loss. At a given persistence the VaR is linear in the other three parameters,
 * so they are solved exactly, and only the persistence is searched. `scale` is the size of a typical day.
 */
export function fitRecursion(values: Float64Array, scale: number, p: number) {
  const days = values.length - 1;
  const data = values.map((value) => value / scale);
  const losses = data.subarray(1).map((value, t) => TIE_BREAK * ((t * Math.SQRT2) % 1) - value);
  const opening = openingVar(data, p);
  const regression = new QuantileRegression(days, p);
  const [ones, gains, falls] = regression.regressors;
  const { response } = regression;

  function fitAt(depth: number): QuantileFit {
    const fresh = Math.exp(-depth);
    const kept = 1 - fresh;
    // prettier-ignore
    let memory = 1, gain = 0, fall = 0;
    for (let t = 0; t < days; t++) {
      const size = Math.abs(data[t]);
      memory = memory > 1e-30 ? memory * kept : 0;
      ones[t] = 1 - memory;
      gains[t] = gain = kept * gain + 0.5 * fresh * (size + data[t]);
      falls[t] = fall = kept * fall + 0.5 * fresh * (size - data[t]);
      response[t] = losses[t] - memory * opening;
    }
    return regression.solve();
  }

  const profile = DEPTHS.map((depth) => fitAt(depth).loss);
  const lowest = profile.indexOf(Math.min(...profile));
  const [from, to] = [DEPTHS[Math.max(0, lowest - 1)], DEPTHS[Math.min(DEPTHS.length - 1, lowest + 1)]];
  const refined = minimiseScalar((depth) => fitAt(depth).loss, from, to, 1e-7);
  const depth = refined.value < profile[lowest] ? refined.x : DEPTHS[lowest];

  const { coefficients, loss, converged } = fitAt(depth);
  const [constant, gainSlope, lossSlope] = coefficients.map((c) => Math.max(0, c) * Math.exp(-depth));
  const recursion = { constant: constant * scale, persistence: -Math.expm1(-depth), gainSlope, lossSlope };
  return { recursion, quantileLoss: (loss * scale) / days, converged };
}
