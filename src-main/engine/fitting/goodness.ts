import type { Goodness } from '#shared/domain/lab.ts';
import type { Distribution } from './distribution.ts';
import { chiSquaredUpperTail } from '../math/chi-squared.ts';
import { integrate } from '../math/quadrature.ts';
import { andersonDarlingPValue, kolmogorovPValue } from './table-p-values.ts';

const SMALLEST_PROBABILITY = 1e-290;

/** A density that falls at its present rate is negligible after so many steps of a factor e. */
const DECAYS = 50;

/**
 * The logarithm of a tail probability; `outward` is −1 for the left tail. Where the probability underflows,
 * the density is integrated relative to its value at x. It is NaN at an end of the support that has density.
 */
function logTail(law: Distribution, x: number, probability: number, outward: number): number {
  if (probability > SMALLEST_PROBABILITY) return Math.log(probability);
  const here = law.logPdf(x);
  if (here === -Infinity) return here;
  const fallAt = (distance: number) => Math.max(0, here - law.logPdf(x + outward * distance));
  const step = 1e-6 * law.spread;
  const length = step / fallAt(step);
  if (length === 0) return NaN;
  return here + Math.log(integrate((distance) => Math.exp(-fallAt(distance)), 0, DECAYS * length, 1e-6));
}

/**
 * A² and its lower-tail form n∫(Fₙ − F)²/F dF (Sinclair, Spurr and Ahmad). An observation at which the fit has
 * put an end of the support is left out, as is usual where a threshold is estimated.
 */
function andersonDarling(law: Distribution, sorted: Float64Array, below: Float64Array) {
  const logBelow: number[] = [];
  const logAbove: number[] = [];
  let total = 0;
  sorted.forEach((x, i) => {
    const left = logTail(law, x, below[i], -1);
    const right = below[i] < 0.99 ? Math.log1p(-below[i]) : logTail(law, x, law.survival(x), 1);
    if (Number.isNaN(left + right)) return;
    logBelow.push(left);
    logAbove.push(right);
    total += below[i];
  });
  const size = logBelow.length;
  const weighted = (logs: number[]) => logs.reduce((sum, log, i) => sum + ((2 * i + 1) * log) / size, 0);
  const finite = (value: number) => (size > 0 && Number.isFinite(value) ? value : null);
  const left = weighted(logBelow);
  return {
    both: finite(-size - left - weighted(logAbove.reverse())),
    left: finite(-1.5 * size + 2 * total - left),
  };
}

function kolmogorovSmirnov(below: Float64Array): number {
  const size = below.length;
  return below.reduce((widest, p, i) => Math.max(widest, p - i / size, (i + 1) / size - p), 0);
}

/** On ⌊1 + log₂n⌋ bins of equal probability. A value on the edge of two bins falls in the upper one. */
function chiSquared(below: Float64Array, fitted: number): Goodness['chiSquared'] {
  const counts = new Array<number>(Math.floor(1 + Math.log2(below.length))).fill(0);
  for (const p of below) counts[Math.min(counts.length - 1, Math.floor(p * counts.length))]++;
  const expected = below.length / counts.length;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  const degreesOfFreedom = Math.max(0, counts.length - 1 - fitted);
  return {
    statistic,
    pValue: degreesOfFreedom > 0 ? chiSquaredUpperTail(statistic, degreesOfFreedom) : null,
    degreesOfFreedom,
  };
}

/** How well a distribution describes ascending values, `fitted` of its parameters having been estimated on them. */
export function goodnessOfFit(law: Distribution, sorted: Float64Array, fitted: number): Goodness {
  const below = sorted.map((x) => law.cdf(x));
  const { both, left } = andersonDarling(law, sorted, below);
  const ks = kolmogorovSmirnov(below);
  return {
    leftTailAd: { statistic: left, pValue: null },
    ad: { statistic: both, pValue: both === null ? null : andersonDarlingPValue(both) },
    ks: { statistic: ks, pValue: kolmogorovPValue(ks, sorted.length) },
    chiSquared: chiSquared(below, fitted),
  };
}
