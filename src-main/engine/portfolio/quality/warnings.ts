import { toIso } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { Appraisal } from '../appraisal.ts';
import type { Timeline } from '../timeline.ts';

/** What is doubtful in the prices and rates behind the last `count` scenarios. */
export function dataWarnings(
  _appraisal: Appraisal,
  { calendar, series }: Timeline,
  count: number,
): Finding[] {
  const from = calendar.days[Math.max(0, calendar.days.length - 1 - count)];
  return series.flatMap(({ series: each }) =>
    calendar
      .align(each)
      .longRuns.filter(({ last }) => last >= from)
      .map(({ first, last, length }) => ({
        code: 'gap',
        instrument: each.name,
        date: toIso(first),
        message: `${each.name} has no price on ${length} dates from ${toIso(first)} to ${toIso(last)}.`,
      })),
  );
}
