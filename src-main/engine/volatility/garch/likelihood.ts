import { digamma, HALF_LOG_TWO_PI, logGamma, trigamma } from '../../math/special.ts';

/**
 * Places in a parameter vector. The reactions to a gain (α) and to a loss (α + γ) stand apart, so that each
 * has a simple bound; `TAIL` is 1/ν, in which the likelihood is nearly quadratic, and 0 for normal innovations.
 */
export const MU = 0;
export const OMEGA = 1;
export const GAIN = 2;
export const LOSS = 3;
export const BETA = 4;
export const TAIL = 5;
export const SIZE = 6;

/** Factors between logarithms. On standardised data 16 of them neither overflow nor underflow. */
const BLOCK = 16;

/** The logarithm of the density at 0 of a unit-variance t. */
function logPeak(nu: number): number {
  return logGamma((nu + 1) / 2) - logGamma(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2));
}

/** The log-likelihood of `data`, which has mean 0 and mean square 1, so that σ₁² = 1 + μ². */
export function logLikelihood(data: Float64Array, theta: Float64Array): number {
  const n = data.length;
  const mu = theta[MU];
  const omega = theta[OMEGA];
  const gain = theta[GAIN];
  const asymmetry = theta[LOSS] - gain;
  const beta = theta[BETA];
  const nu = 1 / theta[TAIL];
  const spread = 1 / (nu - 2);

  let h = 1 + mu * mu;
  let logVariances = 0;
  let logKernels = 0;
  let squares = 0;
  for (let start = 0; start < n; start += BLOCK) {
    let variances = 1;
    let kernels = 1;
    for (let t = start, end = Math.min(n, start + BLOCK); t < end; t++) {
      const e = data[t] - mu;
      const fall = 0.5 * (e - Math.abs(e));
      const z = (e * e) / h;
      squares += z;
      variances *= h;
      kernels *= 1 + z * spread;
      h = omega + gain * e * e + asymmetry * fall * fall + beta * h;
    }
    logVariances += Math.log(variances);
    if (spread > 0) logKernels += Math.log(kernels);
  }
  if (spread === 0) return -n * HALF_LOG_TWO_PI - 0.5 * (logVariances + squares);
  return n * logPeak(nu) - 0.5 * (logVariances + (nu + 1) * logKernels);
}

/**
 * `logLikelihood`, with its exact gradient and Hessian (row-major, `SIZE` wide) written to the two buffers.
 * One pass carries the first and second derivatives of the variance h along with it. In the names, m, w, g, l,
 * b and v stand for μ, ω, the reactions to a gain and a loss, β and ν: `hg` is ∂h/∂g, and `mg` the Hessian's entry.
 */
export function expandLikelihood(
  data: Float64Array,
  theta: Float64Array,
  gradient: Float64Array,
  hessian: Float64Array,
): number {
  const n = data.length;
  const mu = theta[MU];
  const omega = theta[OMEGA];
  const gain = theta[GAIN];
  const loss = theta[LOSS];
  const beta = theta[BETA];
  const tail = theta[TAIL];
  const nu = 1 / tail;
  const spread = 1 / (nu - 2);
  const centreWeight = 1 + 3 * spread;

  // prettier-ignore
  let h = 1 + mu * mu, hm = 2 * mu, hw = 0, hg = 0, hl = 0, hb = 0,
    hmm = 2, hmg = 0, hml = 0, hmb = 0, hwb = 0, hgb = 0, hlb = 0, hbb = 0;
  // prettier-ignore
  let m = 0, w = 0, g = 0, l = 0, b = 0,
    mm = 0, mw = 0, mg = 0, ml = 0, mb = 0, mv = 0,
    ww = 0, wg = 0, wl = 0, wb = 0, wv = 0,
    gg = 0, gl = 0, gb = 0, gv = 0,
    ll = 0, lb = 0, lv = 0,
    bb = 0, bv = 0;
  // prettier-ignore
  let logVariances = 0, logKernels = 0, dampedSquares = 0, twiceDampedSquares = 0;

  for (let start = 0; start < n; start += BLOCK) {
    let variances = 1;
    let kernels = 1;
    for (let t = start, end = Math.min(n, start + BLOCK); t < end; t++) {
      const e = data[t] - mu;
      const precision = 1 / h;
      const z = e * e * precision;
      const kernel = 1 + z * spread;
      const damping = 1 / kernel;
      const weight = centreWeight * damping;
      variances *= h;
      kernels *= kernel;
      dampedSquares += z * damping;
      twiceDampedSquares += z * damping * damping;

      // Derivatives of the day's log-density in h, μ and ν.
      const byH = 0.5 * (weight * z - 1) * precision;
      const byHH = 0.5 * (1 - weight * z * (1 + damping)) * precision * precision;
      const byMH = -weight * damping * e * precision * precision;
      const weightByV = spread * damping * (1 - weight) * precision;
      const byVH = 0.5 * weightByV * z;

      const viaM = byHH * hm + byMH;
      const viaW = byHH * hw;
      const viaG = byHH * hg;
      const viaL = byHH * hl;
      m += byH * hm + weight * e * precision;
      w += byH * hw;
      g += byH * hg;
      l += byH * hl;
      b += byH * hb;
      mm += (viaM + byMH) * hm + byH * hmm - weight * precision * (2 * damping - 1);
      mw += viaM * hw;
      mg += viaM * hg + byH * hmg;
      ml += viaM * hl + byH * hml;
      mb += viaM * hb + byH * hmb;
      ww += viaW * hw;
      wg += viaW * hg;
      wl += viaW * hl;
      wb += viaW * hb + byH * hwb;
      gg += viaG * hg;
      gl += viaG * hl;
      gb += viaG * hb + byH * hgb;
      ll += viaL * hl;
      lb += viaL * hb + byH * hlb;
      bb += byHH * hb * hb + byH * hbb;
      mv += byVH * hm + weightByV * e;
      wv += byVH * hw;
      gv += byVH * hg;
      lv += byVH * hl;
      bv += byVH * hb;

      // The sign of a return cannot be predicted, so it is taken by arithmetic and not by a branch.
      const isFall = Number(e < 0);
      const fall = isFall * e;
      const rise = e - fall;
      const reaction = gain + (loss - gain) * isFall;
      hmm = 2 * reaction + beta * hmm;
      hmg = beta * hmg - 2 * rise;
      hml = beta * hml - 2 * fall;
      hmb = hm + beta * hmb;
      hwb = hw + beta * hwb;
      hgb = hg + beta * hgb;
      hlb = hl + beta * hlb;
      hbb = 2 * hb + beta * hbb;
      hm = beta * hm - 2 * reaction * e;
      hw = 1 + beta * hw;
      hg = rise * rise + beta * hg;
      hl = fall * fall + beta * hl;
      hb = h + beta * hb;
      h = omega + reaction * e * e + beta * h;
    }
    logVariances += Math.log(variances);
    if (spread > 0) logKernels += Math.log(kernels);
  }

  let value = -n * HALF_LOG_TWO_PI - 0.5 * (logVariances + dampedSquares);
  let byTail = 0;
  let byTailTail = 0;
  const chain = tail > 0 ? -nu * nu : 0;
  if (tail > 0) {
    value = n * logPeak(nu) - 0.5 * (logVariances + (nu + 1) * logKernels);
    const v =
      0.5 * n * (digamma((nu + 1) / 2) - digamma(nu / 2) - spread) +
      0.5 * (spread * centreWeight * dampedSquares - logKernels);
    const vv =
      0.25 * n * (trigamma((nu + 1) / 2) - trigamma(nu / 2) + 2 * spread * spread) +
      0.5 * spread * spread * ((2 - centreWeight) * dampedSquares - centreWeight * twiceDampedSquares);
    byTail = chain * v;
    byTailTail = chain * chain * vv + 2 * nu ** 3 * v;
  }
  const [mt, wt, gt, lt, bt] = [mv * chain, wv * chain, gv * chain, lv * chain, bv * chain];
  gradient.set([m, w, g, l, b, byTail]);
  // prettier-ignore
  hessian.set([
    mm, mw, mg, ml, mb, mt,
    mw, ww, wg, wl, wb, wt,
    mg, wg, gg, gl, gb, gt,
    ml, wl, gl, ll, lb, lt,
    mb, wb, gb, lb, bb, bt,
    mt, wt, gt, lt, bt, byTailTail,
  ]);
  return value;
}
