import type { Law } from '../law.ts';
import { findRoot } from '../math/roots.ts';

const NEAR_ZERO = 1e-300;
const NEAR_ONE = 1 - 1e-12;

/**
 * The law whose every quantile is the mean of these laws' quantiles. Its VaR and ES are therefore the
 * means of theirs, and its ES is never below its VaR.
 */
export function blend(laws: Law[]): Law {
  if (laws.length === 1) return laws[0];
  const average = (figure: (law: Law) => number) =>
    laws.reduce((sum, law) => sum + figure(law), 0) / laws.length;
  const quantile = (p: number) => average((law) => law.quantile(p));
  return {
    quantile,
    tailMean: (p) => average((law) => law.tailMean(p)),
    cdf(x) {
      // The answer lies between the members' own, and is searched in logarithms to keep the far tail's digits.
      const own = laws.map((law) => Math.min(NEAR_ONE, Math.max(NEAR_ZERO, law.cdf(x))));
      const [lowest, highest] = [Math.min(...own), Math.max(...own)];
      const gap = (logP: number) => quantile(Math.exp(logP)) - x;
      const root = findRoot(gap, Math.log(lowest), Math.log(highest), 1e-6);
      const p = root === null ? (quantile(highest) <= x ? highest : lowest) : Math.exp(root);
      return p > NEAR_ZERO ? p : 0;
    },
  };
}
