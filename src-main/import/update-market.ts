import { curveSeriesName } from '#shared/domain/curves.ts';
import { toIso } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { MarketChanges, RevisedPrice } from '#shared/domain/import-preview.ts';
import type { Market, PriceSeries, Series } from '#shared/domain/market.ts';
import { english } from '#shared/format.ts';
import { matcherFor } from '../engine/market/matching.ts';
import { chainReturns, mergeSeries, type Difference } from './series/merge.ts';

export interface MarketUpdate {
  /** Everything that would be stored afterwards. */
  market: Market;
  /** The series of it that are new or different. */
  changed: Market;
  changes: MarketChanges;
  problems: Finding[];
  warnings: Finding[];
}

const MOST_REVISIONS_SHOWN = 1000;
/** Revisions by one factor on this many days are an adjustment, not corrections. */
const FEWEST_ADJUSTED_DAYS = 3;
const ROUNDING = 2e-3;
const LONGEST_QUIET_GAP_DAYS = 7;

const sizeOf = ({ stored, revised }: RevisedPrice) => Math.abs(revised / stored - 1) || 0;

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

/** Adds the files' prices and rates to the stored ones. */
export function updateMarket(stored: Market, fresh: Market, revised: 'replace' | 'keep'): MarketUpdate {
  const changes: MarketChanges = { newSeries: 0, newValues: 0, lastDate: null, revisedCount: 0, revised: [] };
  const problems: Finding[] = [];
  const warnings: Finding[] = [];
  const keepLargest = () => {
    changes.revised = changes.revised
      .sort((one, other) => sizeOf(other) - sizeOf(one))
      .slice(0, MOST_REVISIONS_SHOWN);
  };

  /** Null where nothing changes. */
  function update<T extends Series>(
    name: string,
    old: T | undefined,
    next: T,
    mayBeAdjusted = true,
  ): T | null {
    const last = toIso(next.days[next.days.length - 1]);
    if (changes.lastDate === null || last > changes.lastDate) changes.lastDate = last;
    if (!old) {
      changes.newSeries++;
      changes.newValues += next.days.length;
      return next;
    }
    const { days, values, differences } = mergeSeries(old, next, revised === 'replace' ? 'after' : 'before');
    changes.newValues += days.length - old.days.length;
    changes.revisedCount += differences.length;
    for (const { day, before, after } of differences.slice(-MOST_REVISIONS_SHOWN))
      changes.revised.push({ series: name, date: toIso(day), stored: before, revised: after });
    if (changes.revised.length > 10 * MOST_REVISIONS_SHOWN) keepLargest();

    const factor = mayBeAdjusted ? adjustmentOf(old, next, differences) : null;
    if (factor !== null) {
      const fact = `The file's prices of ${name} are ${english.number(factor, 4)} times the stored ones, as after a split or dividend.`;
      const result =
        revised === 'replace'
          ? `The stored ones before ${toIso(next.days[0])} are scaled alike.`
          : 'Keeping the stored ones leaves a false jump where the new dates begin.';
      warnings.push({ code: 'history-adjusted', instrument: name, message: `${fact} ${result}` });
      for (let index = 0; revised === 'replace' && days[index] < next.days[0]; index++)
        values[index] *= factor;
    }
    const isSame = days.length === old.days.length && (differences.length === 0 || revised === 'keep');
    return isSame ? null : { ...old, days, values };
  }

  const match = matcherFor(stored.prices);
  const freshIds = new Set(fresh.prices.map(({ id }) => id));
  const claimed = new Set<PriceSeries>();

  /** Under another vendor's suffix it is the same series only if the prices that both have mostly agree. */
  function storedTwin(series: PriceSeries): PriceSeries | undefined {
    const found = match(series.id);
    if (
      !found.series ||
      (found.by !== 'exact' && (freshIds.has(found.series.id) || claimed.has(found.series)))
    )
      return undefined;
    if (found.by === 'suffix') {
      const { days, differences } = mergeSeries(found.series, series, 'before');
      if (2 * differences.length >= found.series.days.length + series.days.length - days.length)
        return undefined;
    }
    claimed.add(found.series);
    return found.series;
  }

  const prices = fresh.prices.flatMap((series) => {
    const old = storedTwin(series);
    const describe = ({ fromReturns, currency }: PriceSeries) =>
      fromReturns ? 'returns' : `prices${currency ? ` in ${currency}` : ''}`;
    if (
      old &&
      (old.fromReturns !== series.fromReturns ||
        (old.currency && series.currency && old.currency !== series.currency))
    ) {
      problems.push({
        code: 'series-differs',
        instrument: series.id,
        message: `${old.id} is stored as ${describe(old)}, but the files have ${describe(series)}.`,
        remedy: 'Supply it as before, or import into a new portfolio.',
      });
      return [];
    }
    if (!old?.fromReturns)
      return (
        update(old?.id ?? series.id, old && { ...old, currency: old.currency ?? series.currency }, series) ??
        []
      );
    const gap = series.days[0] - old.days[old.days.length - 1];
    if (gap > LONGEST_QUIET_GAP_DAYS)
      warnings.push({
        code: 'returns-missing',
        instrument: old.id,
        message: `${old.id} has no returns for the ${gap} days before ${toIso(series.days[0])}, which count as no change.`,
      });
    return update(old.id, old, { ...series, ...chainReturns(old, series)[1] }) ?? [];
  });

  const rates = fresh.rates.flatMap((rate) => {
    const same = stored.rates.find(({ base, quote }) => base === rate.base && quote === rate.quote);
    const hasBoth = fresh.rates.some(({ base, quote }) => base === rate.quote && quote === rate.base);
    const inverse =
      same || hasBoth
        ? undefined
        : stored.rates.find(({ base, quote }) => base === rate.quote && quote === rate.base);
    const next = inverse
      ? { ...inverse, days: rate.days, values: rate.values.map((value) => (value > 0 ? 1 / value : value)) }
      : rate;
    return update(next.base + next.quote, same ?? inverse, next) ?? [];
  });

  const clashes = new Map<string, Finding>();
  const curves = fresh.curves.flatMap((tenor) => {
    const { currency, basis, months } = tenor;
    const own = stored.curves.filter((each) => each.currency === currency);
    if (own.every((each) => each.basis === basis))
      return (
        update(
          curveSeriesName(tenor),
          own.find((each) => each.months === months),
          tenor,
          false,
        ) ?? []
      );
    clashes.set(currency, {
      code: 'series-differs',
      instrument: `${currency} curve`,
      message: `The ${currency} curve is stored as ${own[0].basis} rates, but the files have ${basis} rates.`,
      remedy: 'Supply it as before, or import into a new portfolio.',
    });
    return [];
  });
  problems.push(...clashes.values());

  keepLargest();
  const replacing = <T>(all: T[], some: T[], keyOf: (item: T) => string) => [
    ...new Map([...all, ...some].map((item) => [keyOf(item), item])).values(),
  ];
  const market = {
    prices: replacing(stored.prices, prices, ({ id }) => id),
    rates: replacing(stored.rates, rates, ({ base, quote }) => base + quote),
    curves: replacing(stored.curves, curves, curveSeriesName),
  };
  return { market, changed: { prices, rates, curves }, changes, problems, warnings };
}
