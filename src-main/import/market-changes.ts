import { toIso, type Day } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { MarketChanges, RevisedPrice } from '#shared/domain/import-preview.ts';
import type { Series } from '#shared/domain/market.ts';
import { english } from '#shared/format.ts';
import { mergeSeries, type Difference } from './series/merge.ts';

const MOST_REVISIONS_SHOWN = 1000;
/** Revisions by one factor on this many days are an adjustment, not corrections. */
const FEWEST_ADJUSTED_DAYS = 3;
const ROUNDING = 2e-3;

const sizeOf = ({ stored, revised }: RevisedPrice) => Math.abs(revised / stored - 1) || 0;
const largest = (revised: RevisedPrice[]) =>
  revised.sort((one, other) => sizeOf(other) - sizeOf(one)).slice(0, MOST_REVISIONS_SHOWN);

/**
 * After a split or dividend a vendor scales all earlier prices. Where the file starts later than the stored
 * history, that gives the factor by which the days before it must follow, or the joint would be a false jump.
 */
function adjustmentOf(stored: Series, fresh: Series, differences: Difference[]): number | null {
  const first = differences.slice(0, FEWEST_ADJUSTED_DAYS);
  const startsRevised =
    first.length === FEWEST_ADJUSTED_DAYS && first.every(({ day }, index) => day === fresh.days[index]);
  if (!startsRevised || stored.days[0] >= fresh.days[0]) return null;
  const [factor, ...others] = first.map(({ before, after }) => after / before);
  const isSteady = others.every(
    (other) => Math.abs(other / factor - 1) < Math.min(ROUNDING, Math.abs(factor - 1) / 4),
  );
  return factor > 0 && isSteady ? factor : null;
}

/** Joins fresh series to stored ones, and counts what that changes. */
export class MarketChangeLog {
  readonly problems: Finding[] = [];
  readonly warnings: Finding[] = [];
  readonly #changes: MarketChanges = {
    newSeries: 0,
    newValues: 0,
    lastDate: null,
    revisedCount: 0,
    revised: [],
  };
  readonly #replaces: boolean;

  constructor(revised: 'replace' | 'keep') {
    this.#replaces = revised === 'replace';
  }

  changes(): MarketChanges {
    return { ...this.#changes, revised: largest(this.#changes.revised) };
  }

  /** The series as it would be stored; null where nothing changes. */
  update<T extends Series>(name: string, old: T | undefined, next: T, mayBeAdjusted = true): T | null {
    const changes = this.#changes;
    const last = toIso(next.days[next.days.length - 1]);
    if (changes.lastDate === null || last > changes.lastDate) changes.lastDate = last;
    if (!old) {
      changes.newSeries++;
      changes.newValues += next.days.length;
      return next;
    }
    const { days, values, differences } = mergeSeries(old, next, this.#replaces ? 'after' : 'before');
    changes.newValues += days.length - old.days.length;
    this.#noteRevisions(name, differences);
    const factor = mayBeAdjusted ? adjustmentOf(old, next, differences) : null;
    if (factor !== null) {
      this.#noteAdjustment(name, factor, next.days[0]);
      for (let index = 0; this.#replaces && days[index] < next.days[0]; index++) values[index] *= factor;
    }
    const isSame = days.length === old.days.length && (differences.length === 0 || !this.#replaces);
    return isSame ? null : { ...old, days, values };
  }

  #noteRevisions(series: string, differences: Difference[]): void {
    const changes = this.#changes;
    changes.revisedCount += differences.length;
    for (const { day, before, after } of differences.slice(-MOST_REVISIONS_SHOWN))
      changes.revised.push({ series, date: toIso(day), stored: before, revised: after });
    if (changes.revised.length > 10 * MOST_REVISIONS_SHOWN) changes.revised = largest(changes.revised);
  }

  #noteAdjustment(name: string, factor: number, from: Day): void {
    const fact = `The file's prices of ${name} are ${english.number(factor, 4)} times the stored ones, as after a split or dividend.`;
    const result = this.#replaces
      ? `The stored ones before ${toIso(from)} are scaled alike.`
      : 'Keeping the stored ones leaves a false jump where the new dates begin.';
    this.warnings.push({ code: 'history-adjusted', instrument: name, message: `${fact} ${result}` });
  }
}
