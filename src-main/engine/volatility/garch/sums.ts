import { BETA, GAIN, LOSS, MU, OMEGA, RECURSION_SIZE, spreadOf } from './parameters.ts';

/**
 * The sums over the days from which the likelihood and its derivatives are made. With variance h, squared
 * residual z and kernel 1 + z/(ν − 2), they are, from these offsets: the Hessian in the recursion's parameters,
 * row by row; those parameters' cross-derivatives with ν; their gradient; and four single sums.
 */
export const CROSS_NU = RECURSION_SIZE * RECURSION_SIZE;
export const GRADIENT = CROSS_NU + RECURSION_SIZE;
export const LOG_VARIANCES = GRADIENT + RECURSION_SIZE;
export const LOG_KERNELS = LOG_VARIANCES + 1;
/** Σ z/kernel, and Σ z/kernel². */
export const DAMPED = LOG_KERNELS + 1;
export const TWICE_DAMPED = DAMPED + 1;
export const SUM_COUNT = TWICE_DAMPED + 1;

/** `data` has mean 0 and mean square 1. The result is valid until the next call. */
export type Summation = (data: Float64Array, theta: Float64Array) => Float64Array;

/** The plain twin of sums.as.ts: it carries the first and second derivatives of h forward with h. */
export const plainSums: Summation = (data, theta) => {
  const size = RECURSION_SIZE;
  const [mu, omega, beta, spread] = [theta[MU], theta[OMEGA], theta[BETA], spreadOf(theta)];
  const sums = new Float64Array(SUM_COUNT);
  const slopes = new Float64Array(size);
  const bends = new Float64Array(size * size);
  let h = 1 + mu * mu;
  slopes[MU] = 2 * mu;
  bends[MU * size + MU] = 2;

  for (const value of data) {
    const e = value - mu;
    const z = (e * e) / h;
    const damping = 1 / (1 + z * spread);
    const weight = (1 + 3 * spread) * damping;
    sums[LOG_VARIANCES] += Math.log(h);
    sums[LOG_KERNELS] += Math.log1p(z * spread);
    sums[DAMPED] += z * damping;
    sums[TWICE_DAMPED] += z * damping * damping;

    // Derivatives of the day's log-density in h, μ and ν.
    const byH = (weight * z - 1) / (2 * h);
    const byHH = (1 - weight * z * (1 + damping)) / (2 * h * h);
    const byMuH = (-weight * damping * e) / (h * h);
    const weightByNu = spread * damping * (1 - weight);
    sums[GRADIENT + MU] += (weight * e) / h;
    sums[MU * size + MU] -= (weight * (2 * damping - 1)) / h;
    sums[CROSS_NU + MU] += (weightByNu * e) / h;
    for (let i = 0; i < size; i++) {
      sums[GRADIENT + i] += byH * slopes[i];
      sums[CROSS_NU + i] += ((weightByNu * z) / (2 * h)) * slopes[i];
      sums[MU * size + i] += byMuH * slopes[i];
      sums[i * size + MU] += byMuH * slopes[i];
      for (let j = 0; j < size; j++)
        sums[i * size + j] += byHH * slopes[i] * slopes[j] + byH * bends[i * size + j];
    }

    const side = e < 0 ? LOSS : GAIN;
    for (let k = 0; k < bends.length; k++) bends[k] *= beta;
    bends[MU * size + MU] += 2 * theta[side];
    bends[MU * size + side] -= 2 * e;
    bends[side * size + MU] -= 2 * e;
    for (let i = 0; i < size; i++) {
      bends[BETA * size + i] += slopes[i];
      bends[i * size + BETA] += slopes[i];
      slopes[i] *= beta;
    }
    slopes[MU] -= 2 * theta[side] * e;
    slopes[OMEGA] += 1;
    slopes[side] += e * e;
    slopes[BETA] += h;
    h = omega + theta[side] * e * e + beta * h;
  }
  return sums;
};
