import type { Distribution } from './distribution.ts';
import type { Family, Member, Search } from './family.ts';
import { shapeAt, shapeBounds, shapeCoordinates } from './shape.ts';
import type { Bounds } from '../math/minimise.ts';
import { NARROWEST_SPREAD } from './failures.ts';
import type { FitSample } from './fit-sample.ts';

export interface Candidate extends Member {
  standard: Distribution;
}

export interface Coordinates {
  bounds: Bounds;
  candidateAt(x: readonly number[]): Candidate;
}

/** The parameters that a search leaves as they are. */
export interface Held {
  location?: number;
  scale?: number;
}

export function heldBy({ heldAt }: Search, { minimum, maximum }: FitSample): Held {
  if (heldAt === 'range') return { location: minimum, scale: maximum - minimum };
  return heldAt ? { location: heldAt === 'minimum' ? minimum : maximum } : {};
}

/**
 * Coordinates of order 1 whatever the money scale: the shapes on their axes, then the logarithm of the
 * spread and the centre, both against the sample's. Centre and spread stay put as a shape runs to its
 * limit, where location and scale run off with it.
 */
export interface SearchSpace extends Coordinates {
  coordinatesOf(member: Member): number[];
  /** The member with these shapes that is centred on the sample and as wide. */
  centred(shapes: readonly number[]): Member;
}

/** Differences in centre and spread revisit the same shapes, whose constants can be dear. */
function rememberingStandards(family: Family): Family['standard'] {
  const recent: { shapes: readonly number[]; standard: Distribution }[] = [];
  return (shapes) => {
    const known = recent.find((entry) => entry.shapes.every((value, i) => value === shapes[i]));
    if (known) return known.standard;
    const standard = family.standard(shapes);
    if (recent.unshift({ shapes, standard }) > 16) recent.pop();
    return standard;
  };
}

export function searchSpace(family: Family, data: FitSample, held: Held = {}): SearchSpace {
  const { median, spread } = data;
  const count = family.shapes.length;
  const size = count + Number(held.scale === undefined) + Number(held.location === undefined);
  const standardOf = rememberingStandards(family);
  const { lower, upper } = shapeBounds(family.shapes);

  return {
    bounds: {
      lower: [...lower, Math.log(NARROWEST_SPREAD), -Infinity].slice(0, size),
      upper: [...upper, Infinity, Infinity].slice(0, size),
    },
    candidateAt(x) {
      const shapes = family.shapes.map((shape, i) => shapeAt(shape, x[i]));
      const standard = standardOf(shapes);
      const scale = held.scale ?? (spread * Math.exp(x[count])) / standard.spread;
      const location = held.location ?? median + spread * x[count + 1] - scale * standard.centre;
      return { location, scale, shapes, standard };
    },
    coordinatesOf({ location, scale, shapes }) {
      const standard = standardOf(shapes);
      return [
        ...shapeCoordinates(family.shapes, shapes),
        Math.log((scale * standard.spread) / spread),
        (location + scale * standard.centre - median) / spread,
      ].slice(0, size);
    },
    centred(shapes) {
      const standard = standardOf(shapes);
      const scale = spread / standard.spread;
      return { location: median - scale * standard.centre, scale, shapes };
    },
  };
}
