import type { Day } from '#shared/domain/dates.ts';
import type { Market } from '#shared/domain/market.ts';
import { calendarFor, daysWithin, unionOfDays, type Calendar } from '../market/calendar.ts';
import type { CleanSeries } from '../market/clean-series.ts';
import { datedHistoriesOf, followsFx, type Appraisal } from './appraisal.ts';

/** The days on which a book is revalued, and the series behind it. */
export interface Timeline {
  calendar: Calendar;
  /** Every history that the book moves with, each with its first day in the range. */
  series: { series: CleanSeries; bringsDates: boolean; start: Day }[];
  /** Every date on which something held has a price, also those before all have one. */
  allDays: Int32Array;
}

/**
 * The dates on which at least one held price or pricing curve is quoted, from where all that the book moves
 * with have begun. Exchange rates add dates only to a book that brings none. Null where there is no such date.
 */
export function timelineOf({ held, pairs, followed, range }: Appraisal, market: Market): Timeline | null {
  const dated = new Set(datedHistoriesOf(held));
  const quoted = [...dated].filter(({ days }) => daysWithin(days, range).length > 0);
  const allDays = unionOfDays(followsFx(held) ? pairs : quoted, range);
  const series = [
    ...quoted.map((each) => ({ series: each, bringsDates: true, start: daysWithin(each.days, range)[0] })),
    ...[...pairs, ...followed.filter((each) => !dated.has(each))].map((each) => ({
      series: each,
      bringsDates: false,
      start: Math.max(each.days[0], range.from),
    })),
  ];
  const from = series.reduce((day, { start }) => Math.max(day, start), -Infinity);
  const days = daysWithin(allDays, { from, to: Infinity });
  return days.length === 0 ? null : { calendar: calendarFor(market, days), series, allDays };
}
