import { indexOnOrBefore, toIso, type Day } from '#shared/domain/dates.ts';
import type { DataIssue } from '#shared/domain/quality.ts';
import { english, plural } from '#shared/format.ts';
import type { DayRange } from '../../market/calendar.ts';
import { overlaps, scan } from '../../market/checks/scan.ts';
import { carriedIssue } from '../../market/checks/spacing.ts';
import type { CleanSeries } from '../../market/clean-series.ts';
import { rollIssues } from '../../market/futures.ts';
import type { Timeline } from '../timeline.ts';

/** What can be seen in a series, and in a future's also its rolls. */
export function issuesOf(series: CleanSeries, timeline: Timeline | null): DataIssue[] {
  return timeline?.futures.has(series)
    ? [...scan(series), ...rollIssues(series.estimate?.known ?? series)]
    : scan(series);
}

/** The issues that touch the range. With a timeline that has the series, also where it is carried forward. */
export function issuesWithin(
  series: CleanSeries,
  { from, to }: DayRange,
  timeline: Timeline | null,
): DataIssue[] {
  const own = issuesOf(series, timeline);
  const runs = timeline?.calendar.align(series).longRuns ?? [];
  const asOf = timeline?.calendar.days.at(-1) ?? to;
  const carried = runs
    .map((run) => carriedIssue(series, run, asOf))
    .filter(
      (issue) =>
        issue.kind === 'stopped' ||
        !own.some((other) => other.kind === 'not-daily' && overlaps(issue, other)),
    );
  const rest = own.filter(
    (issue) => issue.kind !== 'gap' || !carried.some((other) => overlaps(issue, other)),
  );
  return [...rest, ...carried].filter(({ first, last }) => last > from && first <= to);
}

/** How many daily returns the book would have if its calendar started on that day. */
export function returnsFrom({ allDays }: Timeline, start: Day): number {
  return Math.max(0, allDays.length - 2 - indexOnOrBefore(allDays, start - 1));
}

/** A history is short when it has less than this share of what the book's typical history has. */
const SHARE_OF_TYPICAL = 0.75;

/** The series that start much later than most, or leave fewer returns than `needed`. */
export function findShortHistories(timeline: Timeline, needed = 0): Map<CleanSeries, DataIssue> {
  const starts = Int32Array.from(
    timeline.series.filter(({ bringsDates }) => bringsDates),
    ({ start }) => start,
  ).sort();
  const typical = returnsFrom(timeline, starts.at((starts.length - 1) >> 1) ?? timeline.allDays[0]);
  const issues = new Map<CleanSeries, DataIssue>();
  for (const { series, start } of timeline.series) {
    const available = returnsFrom(timeline, start);
    if (available >= Math.max(needed, SHARE_OF_TYPICAL * typical)) continue;
    const against =
      available < needed ? `the window takes ${needed}` : `others have ${english.integer(typical)}`;
    const message = `${series.name} starts on ${toIso(start)}, which limits the whole book to ${plural(available, 'daily return')}; ${against}.`;
    issues.set(series, {
      kind: 'short-history',
      series: series.name,
      first: start,
      last: start,
      message,
      offer: timeline.backfillFor(series),
    });
  }
  return issues;
}
