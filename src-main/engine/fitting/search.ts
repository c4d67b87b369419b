import type { FitMethod } from '#shared/domain/lab.ts';
import type { Estimate, Family, Member, Search, SpecialCase } from './family.ts';
import { isAtLimit } from './shape.ts';
import type { Outcome } from '../outcome.ts';
import { bestOf, climb, climbPersistently, meanLogLikelihood, widened, type Found } from './descend.ts';
import { collapsed, NARROWEST_SPREAD, NO_FEASIBLE_START } from './failures.ts';
import type { FitSample } from './fit-sample.ts';
import { climbPeak } from './peak.ts';
import { heldBy, searchSpace, type SearchSpace } from './search-space.ts';
import { maximiseSpacing } from './spacing.ts';

/** Where the condensed sample's log-likelihood is this close to the whole sample's, so is its maximum. */
const CONDENSING_ERROR = 1e-3;
/** Above this power a peak is smooth enough for Newton's method to find its place. */
const ROUNDED_POWER = 1.2;
const STEPS_BEFORE_PEAK = 10;
/** An end of the support nearer than this to an observation, in sample spreads, has run into it. */
const SMALLEST_GAP = 1e-6;
/** A density this high at a repeated value, per sample spread, is a spike. The normal's peak is 0.4. */
const TALLEST_PEAK = 1e3;

/** Sharp peaks are exempt from the test of density: their shapes say when they have become a spike. */
function hasCollapsed({ location, scale, standard }: Found, { peakPower }: Search, data: FitSample): boolean {
  if (scale * standard.spread < 10 * NARROWEST_SPREAD * data.spread) return true;
  const densityAtTie = Math.exp(standard.logPdf((data.ties.value - location) / scale)) / scale;
  return !peakPower && data.ties.count > 1 && densityAtTie * data.spread > TALLEST_PEAK;
}

/** Whether the likelihood was heading for infinity at an end of the support. */
function hasMetEdge(found: Found, search: Search, data: FitSample): boolean {
  const { heldAt } = search;
  const { location, scale, standard } = found;
  const gaps = [
    heldAt === 'minimum' || heldAt === 'range' ? Infinity : data.minimum - location - scale * standard.lower,
    heldAt === 'maximum' || heldAt === 'range' ? Infinity : location + scale * standard.upper - data.maximum,
  ];
  if (Math.min(...gaps) < (found.converged ? 1 : 1e3) * SMALLEST_GAP * data.spread) return true;
  return heldAt !== undefined && hasCollapsed(found, search, data);
}

/** Newton's method crawls into a sharp peak, so it is stopped early there and `climbPeak` finishes the work. */
function climbCondensed({ peakPower }: Search, data: FitSample, space: SearchSpace, start: Member): Found {
  const criterion = meanLogLikelihood(data.condensed);
  if (!peakPower) return climb(space, criterion, start);
  const early = climb(space, criterion, start, STEPS_BEFORE_PEAK);
  return early.converged || peakPower(early.shapes) < ROUNDED_POWER ? early : climb(space, criterion, early);
}

/** Takes a maximum on the condensed sample to one on the whole sample. */
function refine(family: Family, search: Search, data: FitSample, space: SearchSpace, rough: Found): Found {
  const exact = meanLogLikelihood(data.points);
  const checked = { ...rough, score: exact(rough) };
  if (!Number.isFinite(checked.score) || hasCollapsed(checked, search, data)) return checked;

  const agrees = rough.converged && Math.abs(checked.score - rough.score) * data.size < CONDENSING_ERROR;
  const { peakPower } = search;
  if (peakPower && peakPower(rough.shapes) < (agrees ? ROUNDED_POWER : 2)) {
    const sharp = climbPeak(family, data, peakPower, rough);
    return sharp.score > checked.score - CONDENSING_ERROR / data.size ? sharp : checked;
  }
  return agrees ? checked : climbPersistently(space, exact, space.coordinatesOf(rough));
}

/** Climbs from every start on the condensed sample, and refines each maximum that could still be the best. */
function maximiseLikelihood(
  family: Family,
  search: Search,
  data: FitSample,
  space: SearchSpace,
  starts: Member[],
): Found {
  const [first, ...others] = starts
    .map((start) => climbCondensed(search, data, space, start))
    .sort((a, b) => (a.score === b.score ? 0 : b.score - a.score));
  return others.reduce(
    (best, rough) =>
      (rough.score - best.score) * data.size > CONDENSING_ERROR &&
      (first.score - rough.score) * data.size > CONDENSING_ERROR
        ? bestOf([best, refine(family, search, data, space, rough)])
        : best,
    refine(family, search, data, space, first),
  );
}

function estimateOf(found: Found, method: FitMethod, data: FitSample): Estimate {
  const { location, scale, shapes, converged } = found;
  const score = method === 'likelihood' ? found.score : meanLogLikelihood(data.points)(found);
  return { location, scale, shapes, method, logLikelihood: score * data.size, converged };
}

/** Short samples often have several maxima, whatever the family. */
const FEWEST_FOR_WARM_START = 100;

/** Whether a maximum is one that any nearby start would reach too. */
function isRegular(family: Family, { peakPower }: Search, { method, converged, shapes }: Estimate): boolean {
  const inside = !family.shapes.some((shape, i) => isAtLimit(shape, shapes[i]));
  return method === 'likelihood' && converged && inside && (peakPower?.(shapes) ?? 2) >= ROUNDED_POWER;
}

/** Fewer starts need a longer sample, on which the shapes are better told apart. */
const FEWEST_FOR_REPLACING = 250;
/** Below this power every observation is a local maximum, and the one that is found depends on the start. */
const CUSP_POWER = 1;

function isClearOfCusp({ peakPower }: Search, { converged, shapes }: Estimate): boolean {
  return converged && (peakPower?.(shapes) ?? 2) > CUSP_POWER;
}

/**
 * Maximum likelihood by numerical search, or maximum spacing where the likelihood is unbounded at an end of
 * the support. `nested` gives further starts. `previous` replaces all starts while the maximum stays regular;
 * where there can be several maxima, it replaces only the special cases that allow it.
 */
export function searchFamily(
  family: Family,
  search: Search,
  data: FitSample,
  nested: (cases: readonly SpecialCase[]) => Member[],
  previous?: Estimate,
): Outcome<Estimate> {
  const space = searchSpace(family, data, heldBy(search, data));
  const covering = (start: Member) => widened(space, meanLogLikelihood(data.condensed), start);

  if (
    previous &&
    !search.multimodal &&
    data.size >= FEWEST_FOR_WARM_START &&
    isRegular(family, search, previous)
  ) {
    const found = maximiseLikelihood(family, search, data, space, [covering(previous)]);
    const warm = estimateOf(found, 'likelihood', data);
    if (
      isRegular(family, search, warm) &&
      !hasMetEdge(found, search, data) &&
      !hasCollapsed(found, search, data)
    )
      return warm;
  }

  const { specialCases = [] } = search;
  const kept = specialCases.filter(({ replaceable }) => !replaceable);
  if (
    previous &&
    kept.length < specialCases.length &&
    data.size >= FEWEST_FOR_REPLACING &&
    isClearOfCusp(search, previous)
  ) {
    const found = maximiseLikelihood(family, search, data, space, [previous, ...nested(kept)].map(covering));
    const warm = estimateOf(found, 'likelihood', data);
    if (isClearOfCusp(search, warm) && !hasCollapsed(found, search, data)) return warm;
  }

  const starts = [...nested(specialCases), ...search.starts.map(space.centred)].map(covering);
  if (starts.length === 0) return collapsed(data);
  const found = maximiseLikelihood(family, search, data, space, starts);
  if (hasMetEdge(found, search, data)) {
    const spaced = maximiseSpacing(family, data, search.starts, found);
    if (!Number.isFinite(spaced.score)) return NO_FEASIBLE_START;
    return hasCollapsed(spaced, search, data) ? collapsed(data) : estimateOf(spaced, 'spacing', data);
  }
  if (!Number.isFinite(found.score)) return NO_FEASIBLE_START;
  return hasCollapsed(found, search, data) ? collapsed(data) : estimateOf(found, 'likelihood', data);
}
