// Both hold for a distribution that is given in advance, and are too lenient for a fitted one.

/** Kolmogorov's limiting distribution, with Stephens's correction for the sample size. */
export function kolmogorovPValue(statistic: number, size: number): number {
  const scaled = statistic * (Math.sqrt(size) + 0.12 + 0.11 / Math.sqrt(size));
  if (scaled < 0.18) return 1;
  let sum = 0;
  for (let k = 1; k <= 25; k++) sum += (k % 2 === 1 ? 2 : -2) * Math.exp(-2 * (k * scaled) ** 2);
  return Math.min(1, Math.max(0, sum));
}

const polynomial = (coefficients: number[], x: number) =>
  coefficients.reduceRight((sum, c) => c + x * sum, 0);

/** Marsaglia and Marsaglia's (2004) approximation to the limiting distribution. */
export function andersonDarlingPValue(statistic: number): number {
  if (statistic <= 0) return 1;
  if (statistic >= 2) {
    return -Math.expm1(
      -Math.exp(polynomial([1.0776, -2.30695, 0.43424, -0.082433, 0.008056, -0.0003146], statistic)),
    );
  }
  const factor = polynomial([2.00012, 0.247105, -0.0649821, 0.0347962, -0.011672, 0.00168691], statistic);
  return 1 - (Math.exp(-1.2337141 / statistic) * factor) / Math.sqrt(statistic);
}
