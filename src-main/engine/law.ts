/** A distribution of P&L. VaR is −quantile(p) and ES is −tailMean(p), with p = 1 − confidence. */
export interface Law {
  /** NaN at a level that the method cannot reach. */
  quantile(p: number): number;
  /** NaN for a method that models single quantiles and no distribution, as CAViaR does. */
  cdf(x: number): number;
  /** (1/p)∫₀ᵖ quantile; −Infinity where that diverges. */
  tailMean(p: number): number;
}

/** The law of location + scale·Z, for a positive scale. */
export function locationScale(standard: Law, location: number, scale: number): Law {
  return {
    quantile: (p) => location + scale * standard.quantile(p),
    cdf: (x) => standard.cdf((x - location) / scale),
    tailMean: (p) => location + scale * standard.tailMean(p),
  };
}
