import { logGamma } from '../math/special.ts';
import { correlationOf, type Loadings } from './loadings.ts';
import type { RankStatistics } from './rank-statistics.ts';

/**
 * Steps in 1/ν are smaller than its standard error on a thousand days of two factors. A grid lets a
 * backtest reuse the quantiles and the random numbers of each value.
 */
const DEGREES = [
  3, 3.2, 3.4, 3.6, 3.8, 4, 4.3, 4.6, 5, 5.5, 6, 6.5, 7, 8, 9, 10, 12, 14, 17, 20, 25, 33, 50, 100,
];

/** The riskiest factors decide: it is their joint tail that the book's tail is made of. */
export const MOST_PAIRED_FACTORS = 20;

/** Beyond this, two factors are one, and their density says nothing about ν. */
const LARGEST_CORRELATION = 0.999;

/** A running product is turned into a logarithm before it can overflow. */
const LARGE_PRODUCT = 1e200;

interface Pair {
  first: number;
  second: number;
  correlation: number;
}

/** Σ ln(1 + (x² − 2ρxy + y²)/(ν(1 − ρ²))), with one logarithm for many days. */
function sumOfLogKernels(x: Float64Array, y: Float64Array, correlation: number, degrees: number): number {
  const scale = 1 / (degrees * (1 - correlation * correlation));
  let sum = 0;
  let product = 1;
  for (let day = 0; day < x.length; day++) {
    product *= 1 + scale * (x[day] * (x[day] - 2 * correlation * y[day]) + y[day] * y[day]);
    if (product > LARGE_PRODUCT) {
      sum += Math.log(product);
      product = 1;
    }
  }
  return sum + Math.log(product);
}

/** The sum of the pairs' t-copula log-likelihoods, less the terms that are free of ν. */
function pairwiseLikelihood(scores: Float64Array[], pairs: Pair[], degrees: number): number {
  const days = scores[0].length;
  const zeros = new Float64Array(days);
  const constant = logGamma(degrees / 2 + 1) + logGamma(degrees / 2) - 2 * logGamma((degrees + 1) / 2);
  const margins = scores.map((x) => ((degrees + 1) / 2) * sumOfLogKernels(x, zeros, 0, degrees));
  let sum = 0;
  for (const { first, second, correlation } of pairs) {
    const joint = (degrees / 2 + 1) * sumOfLogKernels(scores[first], scores[second], correlation, degrees);
    sum += days * constant - joint + margins[first] + margins[second];
  }
  return sum;
}

/**
 * The t copula's degrees of freedom, by maximum pairwise likelihood of the ranks with the correlations
 * held fixed. Unlike the full likelihood it needs no inverse of the correlation matrix, so it exists for
 * any number of factors. Null where no two factors move apart: then every copula gives the same P&L.
 */
export function fitCopulaDegrees(
  statistics: RankStatistics,
  loadings: Loadings,
  risks: number[],
): number | null {
  const factors = [...risks.keys()]
    .filter((factor) => risks[factor] > 0)
    .sort((left, right) => risks[right] - risks[left])
    .slice(0, MOST_PAIRED_FACTORS);
  const pairs = factors
    .flatMap((factor, first) =>
      factors
        .slice(0, first)
        .map((other, second) => ({ first, second, correlation: correlationOf(loadings, factor, other) })),
    )
    .filter(({ correlation }) => Math.abs(correlation) < LARGEST_CORRELATION);
  if (pairs.length === 0) return null;

  const { days } = statistics.window;
  const scores = factors.map(() => new Float64Array(days));
  const likelihoods: number[] = [];
  const likelihoodAt = (index: number) => {
    if (index in likelihoods) return likelihoods[index];
    const scoreOfRank = statistics.scores(DEGREES[index]);
    factors.forEach((factor, at) => statistics.window.writeScores(scores[at], factor, scoreOfRank));
    return (likelihoods[index] = pairwiseLikelihood(scores, pairs, DEGREES[index]));
  };

  let low = 0;
  let high = DEGREES.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (likelihoodAt(middle + 1) > likelihoodAt(middle)) low = middle + 1;
    else high = middle;
  }
  return DEGREES[low];
}
