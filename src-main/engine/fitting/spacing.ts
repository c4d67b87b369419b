import type { Family, Search } from './family.ts';
import { shapeAt, shapeBounds, shapeCoordinates } from './shape.ts';
import { countAtMost } from '../sample.ts';
import { bestOf, climbPersistently, type Criterion, type Found } from './descend.ts';
import type { FitSample } from './fit-sample.ts';
import type { Candidate, Coordinates } from './search-space.ts';

/** Below this share of the tail probability, a difference of probabilities has lost half its digits. */
const SMALLEST_DIFFERENCE = 1e-7;
const MOST_LOG_ODDS = 25;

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
          ? ((sorted[i] - sorted[first - 1]) / scale) * Math.exp(standard.logPdf((z + previous) / 2))
          : difference;
      const count = i + 1 - first;
      sum += count * Math.log(spacing / count);
      [previous, tail, first] = [z, next, i + 1];
    }
    sum += Math.log(standard.survival(previous));
    return Number.isNaN(sum) ? -Infinity : sum / (sorted.length + 1);
  };
}

/** Two values of the sample through which a search steers the distribution function. */
function anchorsOf({ location, scale, standard }: Candidate, data: FitSample): [number, number] {
  const { minimum, maximum } = data;
  const { mean } = data.sample.moments;
  const nearLower = minimum - location - scale * standard.lower < maximum - minimum;
  const nearUpper = location + scale * standard.upper - maximum < maximum - minimum;
  return nearUpper ? [nearLower ? minimum : mean, maximum] : [minimum, mean];
}

/**
 * Coordinates in which the ends of the support cannot cross the anchors: the shapes on their axes, then the
 * log-odds of the probability below each anchor.
 */
function anchoredSpace(family: Family, [low, high]: [number, number]): Coordinates {
  const count = family.shapes.length;
  const bounds = shapeBounds(family.shapes);
  return {
    bounds: {
      lower: [...bounds.lower, -MOST_LOG_ODDS, -MOST_LOG_ODDS],
      upper: [...bounds.upper, MOST_LOG_ODDS, MOST_LOG_ODDS],
    },
    candidateAt(x) {
      const shapes = family.shapes.map((shape, i) => shapeAt(shape, x[i]));
      const standard = family.standard(shapes);
      const [from, to] = x.slice(count).map((logOdds) => standard.quantile(1 / (1 + Math.exp(-logOdds))));
      const scale = to > from ? (high - low) / (to - from) : NaN;
      return { location: low - scale * from, scale, shapes, standard };
    },
  };
}

function climbAnchored(
  family: Family,
  data: FitSample,
  starts: Search['starts'],
  anchors: [number, number],
): Found {
  const { sorted } = data.sample;
  const space = anchoredSpace(family, anchors);
  const logOdds = anchors.map((anchor) => {
    const rank = countAtMost(sorted, anchor);
    return Math.log(rank / (data.size + 1 - rank));
  });
  const from = (shapes: readonly number[]) => [...shapeCoordinates(family.shapes, shapes), ...logOdds];
  const found = bestOf(
    starts.map((shapes) => climbPersistently(space, meanLogSpacing(sorted), from(shapes))),
  );
  const [low, high] = anchors.map((anchor) => (anchor - found.location) / found.scale);
  const thinnest = Math.min(found.standard.cdf(low), found.standard.survival(high));
  return { ...found, converged: found.converged && thinnest > Math.exp(1 - MOST_LOG_ODDS) };
}

/** `unbounded` is where the search for the likelihood's maximum ran into an end of the support. */
export function maximiseSpacing(
  family: Family,
  data: FitSample,
  starts: Search['starts'],
  unbounded: Candidate,
): Found {
  const shapes = [unbounded.shapes, ...starts];
  const found = climbAnchored(family, data, shapes, anchorsOf(unbounded, data));
  // An outlier beyond the anchors can be too improbable to compute, and anchoring it prevents that.
  return Number.isFinite(found.score)
    ? found
    : climbAnchored(family, data, shapes, [data.minimum, data.maximum]);
}
