import type { Family, Member } from './family.ts';
import { minimiseScalar } from '../math/minimise.ts';
import { countAtMost } from '../sample.ts';
import { bestOf, climb, meanLogLikelihood, type Found } from './descend.ts';
import type { FitSample } from './fit-sample.ts';
import { likelihoodAround, profileOver } from './profile.ts';
import { searchSpace } from './search-space.ts';

/** At or near this power the peak is a corner or a cusp, and every observation can be a local maximum. */
const SHARP_POWER = 1.05;
const MOST_NEIGHBOURS = 25;
const PROFILED_NEIGHBOURS = 6;
const SEARCH_PRECISION = 0.01;
/** In log-likelihood: more than any shift of the location between ordinary observations can gain. */
const DECISIVE_GAIN = 15;

/** The observations near a fit's location that do best in its place while the other parameters stay. */
function promisingNeighbours(data: FitSample, fit: Found): number[] {
  const { sorted } = data.sample;
  const rank = countAtMost(sorted, fit.location);
  const count = Math.min(MOST_NEIGHBOURS, Math.ceil(Math.sqrt(data.size)));
  return [...new Set(sorted.subarray(Math.max(0, rank - count), rank + count))]
    .map((location) => ({ location, score: likelihoodAround(data, location)({ ...fit, location }) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, PROFILED_NEIGHBOURS)
    .map(({ location }) => location);
}

/**
 * Maximum likelihood for a density with a sharp peak, where Newton's method fails in the location alone.
 * With the location held the likelihood is smooth, so this searches its profile over the location.
 */
export function climbPeak(
  family: Family,
  data: FitSample,
  peakPower: (shapes: readonly number[]) => number,
  start: Member,
): Found {
  const profile = profileOver(family, data);
  const thoroughly = (location: number, from: Member) =>
    climb(searchSpace(family, data, { location }), likelihoodAround(data, location), from);
  const exactly = (found: Found) => ({ ...found, score: meanLogLikelihood(data.points)(found) });

  let best = profile(start.location, start);
  const atTie = data.ties.count > 1 ? thoroughly(data.ties.value, start) : best;
  if ((atTie.score - best.score) * data.size > DECISIVE_GAIN) return exactly(atTie);

  const tryLocation = (location: number) => {
    const found = profile(location, best);
    best = bestOf([best, found]);
    return -found.score;
  };
  /** Gives how far the best location moved, as a share of the reach. */
  const searchWithin = (reach: number) => {
    const from = best.location;
    minimiseScalar((offset) => tryLocation(from + offset * reach), -1, 1, SEARCH_PRECISION);
    return Math.abs(best.location - from) / reach;
  };

  // Several standard errors either way, moved along if the best location turns out to be at the edge.
  const reach = (8 * data.spread) / Math.sqrt(data.size);
  for (let move = 0; move < 8; move++) if (searchWithin(reach) < 0.9) break;
  const between = best.location;
  if (peakPower(best.shapes) < SHARP_POWER) promisingNeighbours(data, best).forEach(tryLocation);
  // A maximum at an observation is exact, and any other needs a closer look.
  if (best.location === between) searchWithin(2 * SEARCH_PRECISION * reach);
  return exactly(bestOf([thoroughly(best.location, best), atTie]));
}
