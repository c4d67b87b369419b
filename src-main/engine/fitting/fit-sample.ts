import type { Estimate, Family } from './family.ts';
import type { Sample } from '../estimator.ts';
import type { Outcome } from '../outcome.ts';
import { interpolatedQuantile } from '../sample.ts';
import { condense, type WeightedPoints } from './condense.ts';

export interface Ties {
  distinct: number;
  /** The most frequent value, and how often it occurs. */
  value: number;
  count: number;
}

/** A normal's interquartile range, in standard deviations. */
const NORMAL_IQR = 1.349;

function tiesOf(sorted: Float64Array): Ties {
  const ties = { distinct: 1, value: sorted[0], count: 1 };
  for (let i = 1, run = 1; i < sorted.length; i++) {
    run = sorted[i] === sorted[i - 1] ? run + 1 : 1;
    if (run === 1) ties.distinct++;
    if (run <= ties.count) continue;
    ties.value = sorted[i];
    ties.count = run;
  }
  return ties;
}

/** A sample with what the fits of several families to it can share, each made on first use. */
export class FitSample {
  readonly sample: Sample;
  readonly size: number;
  /** Fits from scratch, kept for the families that nest them. */
  readonly estimates = new Map<Family, Outcome<Estimate>>();
  #ties: Ties | null = null;
  #condensed: WeightedPoints | null = null;

  constructor(sample: Sample) {
    this.sample = sample;
    this.size = sample.values.length;
  }

  get minimum(): number {
    return this.sample.sorted[0];
  }

  get maximum(): number {
    return this.sample.sorted[this.size - 1];
  }

  get median(): number {
    return interpolatedQuantile(this.sample.sorted, 0.5);
  }

  /** A standard deviation that outliers do not move, unless the middle half of the values is all but tied. */
  get spread(): number {
    const { sorted, moments } = this.sample;
    const robust = (interpolatedQuantile(sorted, 0.75) - interpolatedQuantile(sorted, 0.25)) / NORMAL_IQR;
    return robust > 1e-9 * moments.sd ? robust : moments.sd;
  }

  get ties(): Ties {
    return (this.#ties ??= tiesOf(this.sample.sorted));
  }

  get condensed(): WeightedPoints {
    return (this.#condensed ??= condense(this.sample.sorted, this.median, this.spread / 2, 0.3));
  }

  get points(): WeightedPoints {
    return { values: this.sample.sorted, weights: null, size: this.size };
  }
}
