// Prices that are set on only some days of each week, whether the other days are missing or filled forward.
import { toIso, type Day } from '#shared/domain/dates.ts';
import type { DataIssue } from '#shared/domain/quality.ts';
import { sumOf } from '../../math/vectors.ts';
import type { CleanSeries } from '../clean-series.ts';

const MOST_CHANGES = 3;
const FEWEST_WEEKS = 8;
/** A run that keeps to the same weekdays needs fewer weeks than one that does not. */
const FEWEST_IRREGULAR_WEEKS = 20;
const REGULAR_SHARE = 0.9;
const FEWEST_CHANGES = 12;

/** Weeks start on Sunday, as those of some exchanges do. Day 0 was a Thursday. */
const weekOf = (day: Day) => Math.floor((day + 4) / 7);
const weekdayOf = (day: Day) => day + 4 - 7 * weekOf(day);

/** A price that moves by whole ticks is often unchanged, and its typical move is also its smallest. */
function movesByTicks(values: Float64Array, changes: number[]): boolean {
  const sizes = Float64Array.from(changes, (at) => Math.abs(values[at] - values[at - 1])).sort();
  return sizes[sizes.length >> 1] < 2.5 * sizes[Math.floor(sizes.length / 10)];
}

function issueOf({ name, days, values }: CleanSeries, changes: number[]): DataIssue | null {
  const [first, last] = [changes[0], changes[changes.length - 1]];
  const weeks = weekOf(days[last]) - weekOf(days[first]) + 1;
  if (weeks < FEWEST_WEEKS || changes.length < FEWEST_CHANGES) return null;
  const perWeek = changes.length / weeks;
  const byWeekday = new Float64Array(7);
  for (const at of changes) byWeekday[weekdayOf(days[at])]++;
  const onUsualDays = sumOf(byWeekday.sort().subarray(-Math.min(MOST_CHANGES, Math.ceil(perWeek - 0.1))));
  const isFilled = last - first + 1 > 1.2 * changes.length;
  const isRegular = onUsualDays >= REGULAR_SHARE * changes.length;
  if (!isRegular && (weeks < FEWEST_IRREGULAR_WEEKS || (isFilled && movesByTicks(values, changes))))
    return null;
  const often =
    perWeek < 1.25
      ? perWeek > 0.75
        ? 'weekly'
        : 'less than weekly'
      : `on about ${Math.round(perWeek)} days a week`;
  const between = isFilled ? ', and the same price is repeated in between' : '';
  return {
    kind: 'not-daily',
    series: name,
    first: days[first - 1] + 1,
    last: days[last],
    message: `${name} is priced ${often} from ${toIso(days[first - 1])} to ${toIso(days[last])}${between}. Several days' moves count as one, and miss those of its hedges, so daily risk is misstated.`,
  };
}

export function findThinWeeks(series: CleanSeries): DataIssue[] {
  const { days, values } = series;
  const issues: DataIssue[] = [];
  let run: number[] = [];
  let week: number[] = [];
  const endRun = () => {
    const issue = run.length >= FEWEST_CHANGES && issueOf(series, run);
    if (issue) issues.push(issue);
    run = [];
  };
  for (let at = 1; at < days.length; at++) {
    if (values[at] !== values[at - 1]) week.push(at);
    if (at + 1 < days.length && weekOf(days[at + 1]) === weekOf(days[at])) continue;
    if (week.length > MOST_CHANGES) endRun();
    else run.push(...week);
    week = [];
  }
  endRun();
  return issues;
}
