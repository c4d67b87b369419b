import { english, plural } from '#shared/format.ts';
import type { LevelNotes, Sample } from '../estimator.ts';
import { unavailable, type Unavailable } from '../outcome.ts';
import { isConstant, tailCount } from '../sample.ts';

const FEWEST_TAIL_DAYS = 5;

export const NO_VARIATION = unavailable('The P&L is the same on every day of the window.');

/** Why a sample cannot carry a fit that needs `fewest` varying observations; null where it can. */
export function unfitSample(sample: Sample, fewest: number): Unavailable | null {
  const { length } = sample.values;
  if (length < fewest) {
    return unavailable(`This method needs at least ${fewest} days, and the window has ${length}.`);
  }
  return isConstant(sample) ? NO_VARIATION : null;
}

/** The warning of every method that reads its figure from the few worst days. */
export function thinTailNotes(size: number, p: number): LevelNotes {
  if (tailCount(size, p) >= FEWEST_TAIL_DAYS) return {};
  const needed = Math.ceil(tailCount(FEWEST_TAIL_DAYS, 1 / p));
  return {
    warnings: [
      `Fewer than ${FEWEST_TAIL_DAYS} of the ${plural(size, 'day')} lie in the tail at ${english.level(1 - p)}, so the figure rests on very few losses. A window of ${plural(needed, 'day')} would put ${FEWEST_TAIL_DAYS} there.`,
    ],
  };
}
