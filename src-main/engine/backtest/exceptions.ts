/** The days on which a VaR was exceeded: all that the tests of coverage and clustering look at. */
export interface Exceptions {
  /** Days observed. */
  size: number;
  /** The promised probability of an exception, 1 − confidence. */
  p: number;
  /** Ascending, counted from 0. */
  days: ArrayLike<number>;
}

/** count·ln(probability), with 0·ln 0 = 0. */
export function logTerm(count: number, probability: number): number {
  return count === 0 ? 0 : count * Math.log(probability);
}

/** The Bernoulli log-likelihood, at `rate` or else at its maximum. */
export function bernoulliLogLikelihood(hits: number, misses: number, rate = hits / (hits + misses)): number {
  return logTerm(hits, rate) + logTerm(misses, 1 - rate);
}

/** Twice the gain in log-likelihood. Rounding can leave a true zero slightly negative. */
export function likelihoodRatio(free: number, restricted: number): number {
  return Math.max(0, 2 * (free - restricted));
}
