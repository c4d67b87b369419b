import { english } from '#shared/format.ts';
import type { Fit } from '../estimator.ts';
import type { Law } from '../law.ts';
import type { RollingForecast } from '../method.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { tailProbability } from '../sample.ts';
import { lossOf, NO_FIGURE } from './figures.ts';

/** Distinct warnings that one backtest reports, the most frequent first. */
const MOST_WARNINGS = 5;

/** The forecasts of a run of days, with each warning's count of fits, so that runs can be joined. */
export interface Recording extends Omit<RollingForecast, 'warnings'> {
  fits: number;
  warnings: Map<string, number>;
}

function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

/** One method's recordings of consecutive days, as if they had been made in one go. */
export function joinRecordings(parts: Recording[]): RollingForecast {
  const fits = parts.reduce((sum, part) => sum + part.fits, 0);
  const gaps = parts.flatMap((part) => part.gaps ?? []);
  const counts = new Map<string, number>();
  for (const [warning, count] of parts.flatMap((part) => [...part.warnings]))
    counts.set(warning, (counts.get(warning) ?? 0) + count);
  return {
    method: parts[0].method,
    levels: parts[0].levels.map(({ confidence }, level) => ({
      confidence,
      var: concatenate(parts.map((part) => part.levels[level].var)),
      es: concatenate(parts.map((part) => part.levels[level].es)),
    })),
    pit: concatenate(parts.map((part) => part.pit)),
    gaps: gaps.length > 0 ? { ...gaps[0], days: gaps.reduce((sum, { days }) => sum + days, 0) } : null,
    warnings: [...counts]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_WARNINGS)
      .map(([warning, count]) =>
        count === fits
          ? warning
          : `In ${english.integer(count)} of ${english.integer(fits)} fits: ${warning}`,
      ),
  };
}

/** Collects one method's daily forecasts. */
export class Recorder {
  readonly #method: string;
  readonly #levels: { confidence: number; p: number; var: number[]; es: number[] }[];
  readonly #pit: number[] = [];
  readonly #warnings = new Map<string, number>();
  #gaps: RollingForecast['gaps'] = null;
  #lastLaw: Law | null = null;
  #fits = 0;

  constructor(method: string, confidences: number[]) {
    this.#method = method;
    this.#levels = confidences.map((confidence) => ({
      confidence,
      p: tailProbability(confidence),
      var: [],
      es: [],
    }));
  }

  /** Counts a fit's warnings; those of each level too, unless they are too dear to ask for daily. */
  noteFit(fit: Outcome<Fit>, withLevels = true): void {
    if (isUnavailable(fit)) return;
    this.#fits++;
    const atLevels = withLevels ? this.#levels.flatMap(({ p }) => fit.notesAt?.(p).warnings ?? []) : [];
    for (const warning of new Set([...fit.warnings, ...atLevels])) {
      this.#warnings.set(warning, (this.#warnings.get(warning) ?? 0) + 1);
    }
  }

  /** Gives the day's law where it is a whole distribution. */
  record(fit: Outcome<Fit>, realised: number): Law | null {
    const law = isUnavailable(fit) ? null : fit.law;
    const standing = law !== null && law === this.#lastLaw;
    const day = this.#pit.length;
    let missing: number | null = null;
    for (const level of this.#levels) {
      const valueAtRisk = standing ? level.var[day - 1] : lossOf(law?.quantile(level.p) ?? NaN);
      const found = law !== null && Number.isFinite(valueAtRisk);
      level.var.push(found ? valueAtRisk : NaN);
      level.es.push(found ? (standing ? level.es[day - 1] : lossOf(law.tailMean(level.p))) : NaN);
      if (!found) missing ??= level.p;
    }
    if (missing !== null) {
      const reason =
        this.#gaps?.reason ??
        (isUnavailable(fit) ? fit.reason : (fit.notesAt?.(missing).reason ?? NO_FIGURE));
      this.#gaps = { days: (this.#gaps?.days ?? 0) + 1, reason };
    }
    this.#lastLaw = law;
    this.#pit.push(law ? law.cdf(realised) : NaN);
    return Number.isNaN(this.#pit[day]) ? null : law;
  }

  recording(): Recording {
    return {
      method: this.#method,
      levels: this.#levels.map((level) => ({
        confidence: level.confidence,
        var: Float64Array.from(level.var),
        es: Float64Array.from(level.es),
      })),
      pit: Float64Array.from(this.#pit),
      gaps: this.#gaps,
      fits: this.#fits,
      warnings: new Map(this.#warnings),
    };
  }
}
