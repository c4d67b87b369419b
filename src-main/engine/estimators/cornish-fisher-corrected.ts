import { english } from '#shared/format.ts';
import type { Estimator } from '../estimator.ts';
import { locationScale } from '../law.ts';
import { findRoot } from '../math/roots.ts';
import { MEAN_OPTION, meanOrZero } from '../options.ts';
import { unavailable } from '../outcome.ts';
import { isIncreasing, normalCubicLaw, type NormalCubic } from './normal-cubic.ts';
import { unfitSample } from './requirements.ts';

/** Moments of z + b(z² − 1) + c(z³ − 3z) for a standard normal z. */
const variance = (b: number, c: number) => 1 + 2 * b * b + 6 * c * c;

function skewnessOf(b: number, c: number): number {
  const second = variance(b, c);
  return (b * (6 + 36 * c + 108 * c * c + 8 * b * b)) / (second * Math.sqrt(second));
}

function excessKurtosisOf(b: number, c: number): number {
  const square = b * b;
  const cumulant =
    c * (24 + c * (216 + c * (1296 + 3240 * c))) + square * (48 + 48 * square + c * (576 + 2160 * c));
  return cumulant / variance(b, c) ** 2;
}

/** An increasing cubic has 0 ≤ c ≤ ⅓ and |b| ≤ ½. */
const MOST_QUADRATIC = 0.5;
const MOST_CUBIC = 1 / 3;

/**
 * The increasing cubic with these moments, or null. Skewness rises with b, and kurtosis rises with c along a
 * curve of equal skewness, so two nested bracketed searches need no starting value.
 */
export function matchCubic(skewness: number, excessKurtosis: number): NormalCubic | null {
  const size = Math.abs(skewness);
  const quadraticAt = (c: number) =>
    findRoot((b) => skewnessOf(b, c) - size, 0, MOST_QUADRATIC, 1e-15) ?? MOST_QUADRATIC;
  const cubic = findRoot((c) => excessKurtosisOf(quadraticAt(c), c) - excessKurtosis, 0, MOST_CUBIC, 1e-14);
  if (cubic === null) return null;
  const quadratic = quadraticAt(cubic);
  const match = { linear: 1, quadratic: Math.sign(skewness) * quadratic, cubic };
  return quadratic < MOST_QUADRATIC && isIncreasing(match) ? match : null;
}

/** The S and K to put in the Cornish-Fisher formula for a multiple of this cubic. */
function expansionParameters({ quadratic, cubic }: NormalCubic) {
  const s = (12 * quadratic) / (1 + Math.sqrt(1 + 4 * quadratic ** 2));
  return { skewnessParameter: s, kurtosisParameter: 24 * (cubic * (1 - (s * s) / 36) + (s * s) / 18) };
}

/** Maillard's correction: the expansion's parameters are not the moments of the law that it gives. */
export const cornishFisherCorrected: Estimator = {
  id: 'cornish-fisher-corrected',
  label: 'Cornish-Fisher, corrected',
  kind: 'parametric',
  assumes:
    "P&L is a bell curve bent until it has exactly the window's mean, standard deviation, skewness and kurtosis.",
  misleads:
    'Skewness and kurtosis hang on a few days, so one outlier moves it a long way. It has no answer for thin tails or for strong skew without fat tails.',
  options: [MEAN_OPTION],
  cost: 15,
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 4);
    if (unfit) return unfit;
    const { sd, skewness, excessKurtosis } = sample.moments;
    const cubic = matchCubic(skewness, excessKurtosis);
    if (!cubic) {
      return unavailable(
        `No monotone Cornish-Fisher expansion has a skewness of ${english.number(skewness, 2)} with an excess kurtosis of ${english.number(excessKurtosis, 2)}.`,
      );
    }
    const mean = meanOrZero(sample.moments.mean, options);
    return {
      law: locationScale(normalCubicLaw(cubic), mean, sd / Math.sqrt(variance(cubic.quadratic, cubic.cubic))),
      params: { mean, sd, skewness, excessKurtosis, ...expansionParameters(cubic) },
      warnings: [],
    };
  },
};
