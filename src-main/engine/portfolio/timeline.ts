import type { Market } from '#shared/domain/market.ts';
import type { Day } from '#shared/domain/dates.ts';
import { historiesOf, type Appraisal } from './appraisal.ts';
import { calendarFor, daysWithin, unionOfDays, type Calendar } from '../market/calendar.ts';
import type { CleanSeries } from '../market/clean-series.ts';

/** The days on which a book is revalued, and the series behind it. */
export interface Timeline {
  calendar: Calendar;
  /** Held price histories and the pairs that convert them, each with its first day in the range. */
  series: { series: CleanSeries; kind: 'price' | 'rate'; start: Day }[];
  /** Every date on which something held has a price, also those before all have one. */
  allDays: Int32Array;
}

/**
 * The dates on which at least one held instrument has a price, from where all have one and every rate has
 * begun. Rates add dates only to a book of nothing but cash. Null where there is no such date.
 */
export function timelineOf({ held, pairs, range }: Appraisal, market: Market): Timeline | null {
  const prices = historiesOf(held).filter(({ days }) => daysWithin(days, range).length > 0);
  const allDays = unionOfDays(held.every(({ type }) => type === 'cash') ? pairs : prices, range);
  const series = [
    ...prices.map((each) => ({
      series: each,
      kind: 'price' as const,
      start: daysWithin(each.days, range)[0],
    })),
    ...pairs.map((each) => ({
      series: each,
      kind: 'rate' as const,
      start: Math.max(each.days[0], range.from),
    })),
  ];
  const from = series.reduce((day, { start }) => Math.max(day, start), -Infinity);
  const days = daysWithin(allDays, { from, to: Infinity });
  return days.length === 0 ? null : { calendar: calendarFor(market, days), series, allDays };
}
