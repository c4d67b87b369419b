import { logGamma } from '../../math/special.ts';

/** The density is flat within the first distance of Zolotarev's origin and a pure power beyond the second. */
const NEAREST = 1e-10;
const FARTHEST = 1e9;
/** The range of the angle's logit that distances between those two draw on. */
const FIRST_LOGIT = -34;
const LAST_LOGIT = 70;
/** Below this g, three terms of the series for g·e⁻ᵍ are exact enough to be summed in advance. */
const SMALL = 1e-4;
const LARGE = 45;

/**
 * The density at a distance y > 0 right of Zolotarev's origin, for α > 1: α/(π(α − 1)y)·∫g·e⁻ᵍ dθ with
 * g = y^(α/(α−1))·V(θ), as in Nolan (1997), theorem 1. V does not depend on y, so it is tabulated once, on an
 * even grid in the logit of the angle, where the trapezoid rule converges exponentially.
 */
function oneSide(alpha: number, beta: number): (y: number) => number {
  const power = alpha / (alpha - 1);
  const tilt = Math.atan(beta * Math.tan((Math.PI * alpha) / 2));
  const span = Math.PI / 2 + tilt / alpha;
  const slack = Math.PI - alpha * span;
  const offset = Math.log(Math.cos(tilt)) / (alpha - 1);
  const step = 0.3 / power;
  const count = Math.ceil((LAST_LOGIT - FIRST_LOGIT) / step);

  const logV = new Float64Array(count);
  const weights = new Float64Array(count);
  const ratios = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const odds = Math.exp(FIRST_LOGIT + i * step);
    const toEnd = span / (1 + odds);
    const fromStart = toEnd * odds;
    const cosine = Math.sin(toEnd);
    const sine = Math.sin(odds < 1 ? alpha * fromStart : slack + alpha * toEnd);
    logV[i] =
      offset + power * Math.log(cosine / sine) + Math.log(Math.sin(slack + (alpha - 1) * toEnd) / cosine);
    weights[i] = (step * fromStart * toEnd) / span;
    if (i > 0) ratios[i - 1] = Math.exp(logV[i] - logV[i - 1]);
  }
  const [first, second, third] = [1, 2, 3].map((order) => {
    const sums = new Float64Array(count + 1);
    for (let i = count - 1; i >= 0; i--) {
      const ratio = ratios[i];
      sums[i] = weights[i] + sums[i + 1] * ratio * (order > 1 ? ratio : 1) * (order > 2 ? ratio : 1);
    }
    return sums;
  });

  const logTail =
    Math.log((alpha * (1 + beta) * Math.sin((Math.PI * alpha) / 2)) / Math.PI) + logGamma(alpha);
  return (distance) => {
    const logY = Math.log(Math.max(NEAREST, distance));
    if (distance > FARTHEST) return logTail - (alpha + 1) * logY;
    let i = 0;
    for (let end = count - 1; i < end;) {
      const middle = (i + end) >>> 1;
      if (power * logY + logV[middle] > Math.log(LARGE)) i = middle + 1;
      else end = middle;
    }
    let sum = 0;
    let g = Math.exp(power * logY + logV[i]);
    for (; g > SMALL; g *= ratios[i++]) sum += weights[i] * g * Math.exp(-g);
    sum += g * (first[i] - g * (second[i] - 0.5 * g * third[i]));
    return Math.log((power * sum) / Math.PI) - logY;
  };
}

/** The logarithm of the standard density in Nolan's S0 parameterisation, for 1 < α < 2 and |β| < 1. */
export function stableLogPdf(alpha: number, beta: number): (x: number) => number {
  const origin = -beta * Math.tan((Math.PI * alpha) / 2);
  const right = oneSide(alpha, beta);
  const left = oneSide(alpha, -beta);
  return (x) => (x >= origin ? right(x - origin) : left(origin - x));
}
