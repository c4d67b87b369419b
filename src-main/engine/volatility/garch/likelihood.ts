import { digamma, HALF_LOG_TWO_PI, logGamma, trigamma } from '../../math/special.ts';
import { BETA, GAIN, LOSS, MU, OMEGA, RECURSION_SIZE, SIZE, spreadOf, TAIL } from './parameters.ts';
import { createSimdSums } from './simd-sums.ts';
import { CROSS_NU, DAMPED, GRADIENT, LOG_KERNELS, LOG_VARIANCES, plainSums, TWICE_DAMPED } from './sums.ts';

const sumDays = createSimdSums() ?? plainSums;

/** Factors between logarithms. On standardised data 16 of them neither overflow nor underflow. */
const BLOCK = 16;

/** `misfit` is the sum of the squared residuals for normal innovations, and of the log-kernels for a t. */
function fromSums(n: number, nu: number, logVariances: number, misfit: number): number {
  if (nu === Infinity) return -n * HALF_LOG_TWO_PI - 0.5 * (logVariances + misfit);
  const logPeak = logGamma((nu + 1) / 2) - logGamma(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2));
  return n * logPeak - 0.5 * (logVariances + (nu + 1) * misfit);
}

/** The log-likelihood of `data`, which has mean 0 and mean square 1, so that σ₁² = 1 + μ². */
export function logLikelihood(data: Float64Array, theta: Float64Array): number {
  const n = data.length;
  const mu = theta[MU];
  const omega = theta[OMEGA];
  const gain = theta[GAIN];
  const asymmetry = theta[LOSS] - gain;
  const beta = theta[BETA];
  const spread = spreadOf(theta);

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
  return fromSums(n, 1 / theta[TAIL], logVariances, spread > 0 ? logKernels : squares);
}

/** `logLikelihood`, with its exact gradient and its row-major Hessian written to the two buffers. */
export function expandLikelihood(
  data: Float64Array,
  theta: Float64Array,
  gradient: Float64Array,
  hessian: Float64Array,
): number {
  const n = data.length;
  const sums = sumDays(data, theta);
  const nu = 1 / theta[TAIL];
  const spread = spreadOf(theta);
  const nuByTail = spread > 0 ? -nu * nu : 0;
  for (let i = 0; i < RECURSION_SIZE; i++) {
    gradient[i] = sums[GRADIENT + i];
    for (let j = 0; j < RECURSION_SIZE; j++) hessian[i * SIZE + j] = sums[i * RECURSION_SIZE + j];
    hessian[i * SIZE + TAIL] = hessian[TAIL * SIZE + i] = nuByTail * sums[CROSS_NU + i];
  }
  gradient[TAIL] = hessian[TAIL * SIZE + TAIL] = 0;
  if (spread > 0) {
    const weight = 1 + 3 * spread;
    const byNu =
      0.5 * n * (digamma((nu + 1) / 2) - digamma(nu / 2) - spread) +
      0.5 * (spread * weight * sums[DAMPED] - sums[LOG_KERNELS]);
    const byNuNu =
      0.25 * n * (trigamma((nu + 1) / 2) - trigamma(nu / 2) + 2 * spread * spread) +
      0.5 * spread * spread * ((2 - weight) * sums[DAMPED] - weight * sums[TWICE_DAMPED]);
    gradient[TAIL] = nuByTail * byNu;
    hessian[TAIL * SIZE + TAIL] = nuByTail * nuByTail * byNuNu + 2 * nu * nu * nu * byNu;
  }
  return fromSums(n, nu, sums[LOG_VARIANCES], sums[spread > 0 ? LOG_KERNELS : DAMPED]);
}
