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

/** The parameters before `TAIL` are those of the variance recursion. */
export const RECURSION_SIZE = TAIL;

/** 1/(ν − 2), which is 0 for normal innovations. */
export function spreadOf(theta: Float64Array): number {
  return theta[TAIL] / (1 - 2 * theta[TAIL]);
}
