import type { Estimate, Search } from './family.ts';
import { sampleOf } from '../sample.ts';
import { FitSample } from './fit-sample.ts';
import { heldBy } from './search-space.ts';

/** About 10⁻⁹ of the spread: far below what any price resolves, and far above the rounding of a double. */
const GRID = 2 ** -30;

/** The grid widens with the value, as its rounding does. Ties stay tied, and no two values change places. */
function snapped(value: number): number {
  const step = Math.abs(value) > 2 ? GRID * 2 ** Math.floor(Math.log2(Math.abs(value))) : GRID;
  return Math.round(value / step) * step + 0;
}

/**
 * A sample less its median, over its spread, on a fine grid. The same returns on books of different sizes
 * differ in their last bits, which a search on a flat likelihood amplifies; on the grid they are identical.
 */
export class Standardised {
  readonly data: FitSample;
  readonly #raw: FitSample;

  constructor(raw: FitSample) {
    const { median, spread } = raw;
    this.#raw = raw;
    this.data = new FitSample(sampleOf(raw.sample.sorted.map((value) => snapped((value - median) / spread))));
  }

  /** An estimate in money, as a start for a search on the standardised sample. */
  standardise(estimate: Estimate): Estimate {
    const { median, spread } = this.#raw;
    return { ...estimate, location: (estimate.location - median) / spread, scale: estimate.scale / spread };
  }

  /** Back in money. A peak or an end of the support that lies on an observation stays exactly on it. */
  restore(estimate: Estimate, search: Search): Estimate {
    const { median, spread, size, sample } = this.#raw;
    const observation = this.data.sample.values.indexOf(estimate.location);
    return {
      ...estimate,
      location: observation < 0 ? median + spread * estimate.location : sample.sorted[observation],
      scale: spread * estimate.scale,
      ...(estimate.method === 'likelihood' && heldBy(search, this.#raw)),
      logLikelihood: estimate.logLikelihood - size * Math.log(spread),
    };
  }
}

const known = new WeakMap<FitSample, Standardised>();

/** One for each sample, so that its families share the condensed points and the fits of nested families. */
export function standardised(data: FitSample): Standardised {
  const result = known.get(data) ?? new Standardised(data);
  known.set(data, result);
  return result;
}
