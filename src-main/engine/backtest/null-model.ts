import { SIGNIFICANCE } from '#shared/domain/backtest.ts';
import { createRandom } from '../math/random.ts';
import { CountLaw } from './binomial.ts';
import type { Exceptions } from './exceptions.ts';

/** With 1,999 paths a p-value near 5% has a standard error of 0.5 points. */
const MOST_PATHS = 1999;
const FEWEST_PATHS = 199;
/** Bounds the memory of very long or very shallow backtests, which get fewer paths. */
const MOST_EXCEPTIONS = 3_000_000;
const CACHED_MODELS = 8;
const STREAM = 0xbac;

/** A history of exceptions, with how deep into the forecast's tail each one fell. */
export interface Path extends Exceptions {
  /** The forecast distribution function at the P&L, over p: uniform on (0, 1) under a right model. */
  depths: ArrayLike<number>;
}

/** A statistic's simulated values. Paths on which it is not defined are left out. */
export class NullDistribution {
  readonly #sorted: Float64Array;

  constructor(statistics: number[]) {
    this.#sorted = new Float64Array(statistics.filter((statistic) => !Number.isNaN(statistic))).sort();
  }

  /** Null where too few paths define the statistic for a test at our level. */
  pValue(observed: number, tail: 'lower' | 'upper' | 'both'): number | null {
    const sorted = this.#sorted;
    if (sorted.length < 2 / SIGNIFICANCE) return null;
    // Statistics of counts tie often, and a tie counts against rejecting.
    const slack = 1e-9 * Math.max(1, Math.abs(observed));
    let [below, above] = [1, 1];
    for (const statistic of sorted) {
      if (statistic <= observed + slack) below++;
      if (statistic >= observed - slack) above++;
    }
    const count = { lower: below, upper: above, both: 2 * Math.min(below, above) }[tail];
    return Math.min(1, count / (sorted.length + 1));
  }

  criticalValue(tail: 'lower' | 'upper'): number | undefined {
    const rank = Math.ceil(SIGNIFICANCE * (this.#sorted.length + 1)) - 1;
    return rank < 1 ? undefined : this.#sorted.at(tail === 'lower' ? rank - 1 : -rank);
  }
}

/**
 * What a right model does over `size` days. Only its exceptions are drawn, by geometric gaps, so a
 * path costs size·p draws; and the paths serve every test of every method.
 */
export class NullModel {
  readonly counts: CountLaw;
  readonly paths: Path[];
  readonly #shared = new Map<(path: Path) => number, NullDistribution>();

  constructor(size: number, p: number, seed: number) {
    const random = createRandom(seed, STREAM, size, p);
    const gap = () => Math.floor(Math.log(random.uniform()) / Math.log1p(-p));
    const length = Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, Math.floor(MOST_EXCEPTIONS / (size * p))));
    this.counts = new CountLaw(size, p);
    this.paths = Array.from({ length }, () => {
      const days: number[] = [];
      for (let day = gap(); day < size; day += 1 + gap()) days.push(day);
      const depths = new Float64Array(days.length).map(() => random.uniform());
      return { size, p, days: Int32Array.from(days), depths };
    });
  }

  simulate(statistic: (path: Path) => number): NullDistribution {
    return new NullDistribution(this.paths.map(statistic));
  }

  /** For a statistic that depends on the path alone, and so is simulated once for all methods. */
  shared(statistic: (path: Path) => number): NullDistribution {
    const distribution = this.#shared.get(statistic) ?? this.simulate(statistic);
    this.#shared.set(statistic, distribution);
    return distribution;
  }
}

const recent = new Map<string, NullModel>();

export function nullModel(size: number, p: number, seed: number): NullModel {
  const key = `${size} ${p} ${seed}`;
  const model = recent.get(key) ?? new NullModel(size, p, seed);
  recent.delete(key);
  recent.set(key, model);
  for (const oldest of [...recent.keys()].slice(0, -CACHED_MODELS)) recent.delete(oldest);
  return model;
}
