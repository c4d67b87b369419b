import type { Estimate, Member, Solver } from './family.ts';
import { shapeAt, type Shape } from './shape.ts';
import { minimiseNewton, type Derivatives } from '../math/minimise.ts';
import { digamma, trigamma } from '../math/special.ts';
import { studentTLogPeak } from '../math/student-t.ts';
import { collapsed, tiesOutweighTail } from './failures.ts';
import { fromOnePass } from './location-scale.ts';

/** With w = 1/(1 + z²/ν), the means of −ln w, w, w², z·w and z·w², from which every derivative follows. */
function weightMeans(values: Float64Array, location: number, scale: number, nu: number) {
  const size = values.length;
  const perScale = 1 / scale;
  const perNu = 1 / nu;
  let logs = 0;
  let product = 1;
  let w = 0;
  let ww = 0;
  let zw = 0;
  let zww = 0;
  for (let i = 0; i < size; i++) {
    const z = (values[i] - location) * perScale;
    const factor = 1 + z * z * perNu;
    const weight = 1 / factor;
    w += weight;
    ww += weight * weight;
    zw += z * weight;
    zww += z * weight * weight;
    product *= factor;
    if (product > 1e150) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return {
    logs: (logs + Math.log(product)) / size,
    w: w / size,
    ww: ww / size,
    zw: zw / size,
    zww: zww / size,
  };
}

/** In location (moving z by −`pace` a unit), ln scale, and ν on its inverse axis. */
function derivativesOf(
  { logs, w, ww, zw, zww }: ReturnType<typeof weightMeans>,
  nu: number,
  pace: number,
): Derivatives {
  const ratio = (nu + 1) / nu;
  const byNu = 0.5 * (digamma(nu / 2) - digamma((nu + 1) / 2) + 1 / nu + logs - ratio * (1 - w));
  const byNuTwice =
    0.25 * (trigamma(nu / 2) - trigamma((nu + 1) / 2)) + (0.5 * (ratio * (w - ww) - (1 - w) - w / nu)) / nu;
  const stretch = nu * (nu + 1);

  const locationScale = 2 * pace * ratio * zww;
  const locationNu = (stretch * pace * (ratio * zww - zw)) / nu;
  const scaleNu = stretch * (ratio * (w - ww) - (1 - w));
  return {
    gradient: [-pace * ratio * zw, 1 - (nu + 1) * (1 - w), stretch * byNu],
    hessian: [
      [pace * pace * ratio * (2 * ww - w), locationScale, locationNu],
      [locationScale, 2 * (nu + 1) * (w - ww), scaleNu],
      [locationNu, scaleNu, stretch * (stretch * byNuTwice + (2 * nu + 1) * byNu)],
    ],
  };
}

function descend(values: Float64Array, degrees: Shape, start: Member): Estimate {
  const memberAt = (x: readonly number[]) => ({
    location: start.location + start.scale * x[0],
    scale: start.scale * Math.exp(x[1]),
    nu: shapeAt(degrees, x[2]),
  });
  const objective = fromOnePass((x) => {
    const { location, scale, nu } = memberAt(x);
    const means = weightMeans(values, location, scale, nu);
    return {
      value: x[1] - studentTLogPeak(nu) + 0.5 * (nu + 1) * means.logs,
      derivatives: () => derivativesOf(means, nu, start.scale / scale),
    };
  });
  const { x, value, converged } = minimiseNewton(objective, [0, 0, degrees.axis.to(start.shapes[0])], {
    lower: [-Infinity, -Infinity, degrees.axis.to(degrees.min)],
    upper: [Infinity, Infinity, degrees.axis.to(degrees.max)],
  });
  const { location, scale, nu } = memberAt(x);
  const logLikelihood = -values.length * (value + Math.log(start.scale));
  return { location, scale, shapes: [nu], method: 'likelihood', logLikelihood, converged };
}

/** In a short or much tied sample the likelihood can peak at both ends of the range of ν. */
const FEWEST_FOR_ONE_MAXIMUM = 100;

/** Newton's method with exact derivatives. `degrees` must be an `inverseShape`. */
export function studentTSolver(degrees: Shape): Solver {
  return (data, previous) => {
    if (tiesOutweighTail(data, degrees.min)) return collapsed(data);
    const { values, moments } = data.sample;
    const cold = (scale: number, nu: number) =>
      descend(values, degrees, { location: data.median, scale, shapes: [nu] });
    if (data.size < FEWEST_FOR_ONE_MAXIMUM || data.ties.count > data.size / 5) {
      const ends = [cold(data.spread / 4, degrees.min), cold(data.spread, 4), cold(moments.sd, degrees.max)];
      return ends.reduce((best, next) => (next.logLikelihood > best.logLikelihood ? next : best));
    }
    const warm = previous && descend(values, degrees, previous);
    return warm?.converged ? warm : cold(data.spread, 4);
  };
}
