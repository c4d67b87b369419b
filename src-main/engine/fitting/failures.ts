import { english } from '#shared/format.ts';
import { unavailable, type Unavailable } from '../outcome.ts';
import type { FitSample } from './fit-sample.ts';

/** A fit narrower than this share of the sample's spread has shrunk onto a single value. */
export const NARROWEST_SPREAD = 1e-7;

export function collapsed({ ties, size }: FitSample): Unavailable {
  const cause =
    ties.count > 1 ? `, which makes up ${english.percent(ties.count / size, 0)} of the sample` : '';
  return unavailable(
    `The likelihood has no maximum: it keeps rising as the distribution shrinks onto one value${cause}.`,
  );
}

/** A power tail of index ν has no maximum likelihood once a share ν/(ν + 1) of the values coincide. */
export function tiesOutweighTail({ ties, size }: FitSample, tailIndex: number): boolean {
  return ties.count >= (size * tailIndex) / (tailIndex + 1);
}

export const NO_FEASIBLE_START = unavailable(
  'No member of this family was found that gives every observation a positive density.',
);
