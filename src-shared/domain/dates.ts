import { z } from 'zod';

/** Days since 1970-01-01. A calendar date, so no time zone applies. */
export type Day = number;
/** A calendar date as YYYY-MM-DD. */
export type IsoDate = string;

export const isoDateSchema = z.iso.date();

export const MS_PER_DAY = 86_400_000;

export function toDay(date: IsoDate): Day {
  return Date.parse(`${date}T00:00:00Z`) / MS_PER_DAY;
}

export function toIso(day: Day): IsoDate {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

/** Index of the last of the ascending `days` that is not after `day`, or -1. */
export function indexOnOrBefore(days: ArrayLike<Day>, day: Day): number {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Day 0 was a Thursday. */
export const isWeekend = (day: Day) => (((day + 5) % 7) + 7) % 7 < 2;

/** By the user's clock. */
export const localToday = () =>
  toIso(Math.floor((Date.now() - 60_000 * new Date().getTimezoneOffset()) / MS_PER_DAY));
