import type { Family, Member } from '../distributions/family.ts';
import { minimiseScalar } from '../math/minimise.ts';
import { countAtMost } from '../sample.ts';
import { condense } from './condense.ts';
import { bestOf, climb, meanLogLikelihood, type Found } from './descend.ts';
import type { FitSample } from './fit-sample.ts';
import { searchSpace } from './search-space.ts';

/** At or near this power the peak is a corner or a cusp, and every observation can be a local maximum. */
const SHARP_POWER = 1.05;
const MOST_NEIGHBOURS = 25;
/** In log-likelihood: more than any shift of the location between ordinary observations can gain. */
const DECISIVE_GAIN = 15;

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
  const { sorted } = data.sample;
  const { size, spread } = data;
  const profile = (location: number, from: Member) =>
    climb(
      searchSpace(family, data, { location }),
      meanLogLikelihood(condense(sorted, location, 1e-3 * spread, 0.7)),
      from,
    );

  let best = profile(start.location, start);
  const tryLocation = (location: number) => {
    const found = profile(location, best);
    best = bestOf([best, found]);
    return -found.score;
  };

  const exactly = (found: Found) => ({ ...found, score: meanLogLikelihood(data.points)(found) });

  const atTie = data.ties.count > 1 ? profile(data.ties.value, start) : null;
  if (atTie && (atTie.score - best.score) * size > DECISIVE_GAIN) return exactly(atTie);

  // Several standard errors either way, moved along if the best location turns out to be at the edge.
  const reach = (8 * spread) / Math.sqrt(size);
  for (let move = 0; move < 8; move++) {
    const from = best.location;
    minimiseScalar((offset) => tryLocation(from + offset * reach), -1, 1, 1e-3);
    if (Math.abs(best.location - from) < 0.9 * reach) break;
  }
  if (peakPower(best.shapes) < SHARP_POWER) {
    const rank = countAtMost(sorted, best.location);
    const neighbours = Math.min(MOST_NEIGHBOURS, Math.ceil(Math.sqrt(size)));
    new Set(sorted.subarray(Math.max(0, rank - neighbours), rank + neighbours)).forEach(tryLocation);
  }
  return exactly(bestOf([best, atTie ?? best]));
}
