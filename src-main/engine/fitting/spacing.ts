import type { Family } from '../distributions/family.ts';
import { bestOf, climbPersistently, widened, type Criterion, type Found } from './descend.ts';
import type { FitSample } from './fit-sample.ts';
import { searchSpace } from './search-space.ts';

/** Below this share of the tail probability, a difference of probabilities has lost half its digits. */
const SMALLEST_DIFFERENCE = 1e-7;

/**
 * The mean logarithm of the n + 1 probabilities between neighbouring observations (Cheng and Amin).
 * Tied values share their spacing equally. Unlike the likelihood it is bounded.
 */
export function meanLogSpacing(sorted: Float64Array): Criterion {
  return ({ standard, location, scale }) => {
    let sum = 0;
    let previous = -Infinity;
    let tail = 0;
    let upperHalf = false;
    for (let i = 0, first = 0; i < sorted.length; i++) {
      if (sorted[i + 1] === sorted[i]) continue;
      const z = (sorted[i] - location) / scale;
      if (!upperHalf && z > standard.centre) [upperHalf, tail] = [true, standard.survival(previous)];
      const next = upperHalf ? standard.survival(z) : standard.cdf(z);
      const difference = Math.abs(next - tail);
      const spacing =
        difference < SMALLEST_DIFFERENCE * next
          ? (z - previous) * Math.exp(standard.logPdf((z + previous) / 2))
          : difference;
      const count = i + 1 - first;
      sum += count * Math.log(spacing / count);
      [previous, tail, first] = [z, next, i + 1];
    }
    sum += Math.log(standard.survival(previous));
    return Number.isNaN(sum) ? -Infinity : sum / (sorted.length + 1);
  };
}

export function maximiseSpacing(
  family: Family,
  data: FitSample,
  starts: readonly (readonly number[])[],
): Found {
  const space = searchSpace(family, data);
  const criterion = meanLogSpacing(data.sample.sorted);
  return bestOf(
    starts.map((shapes) =>
      climbPersistently(space, criterion, widened(space, criterion, space.centred(shapes))),
    ),
  );
}
