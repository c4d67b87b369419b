import { toIso } from '#shared/domain/dates.ts';
import type { DataIssue } from '#shared/domain/quality.ts';
import { valueOn, type CleanSeries } from '../clean-series.ts';
import { listOf } from '../wording.ts';
import { findRateJumps } from './rate-jumps.ts';
import { findSparseDates, findStaleRuns } from './spacing.ts';

/** A tenor that pauses for longer than this many calendar days was not being published, and is not missed. */
const LONGEST_MISS = 30;

/** Days without a tenor at either end that the days around them have: the curve is read flat there. */
function findThinDays({ name, days, quotes = [] }: CleanSeries): DataIssue[] {
  const issues: DataIssue[] = [];
  const next = quotes.map(() => 0);
  for (const day of days) {
    const missed: CleanSeries[] = [];
    let quoted = 0;
    quotes.forEach((quote, tenor) => {
      while (quote.days[next[tenor]] < day) next[tenor]++;
      const at = next[tenor];
      if (quote.days[at] === day) quoted++;
      else if (at > 0 && (quote.days.at(at) ?? days[days.length - 1]) - quote.days[at - 1] <= LONGEST_MISS)
        missed.push(quote);
    });
    if (missed.length === 0 || (missed.length < quoted && missed.at(-1) !== quotes.at(-1))) continue;
    const message = `The ${name} lacks ${listOf(
      missed.map((quote) => quote.name),
      4,
    )} on ${toIso(day)}. It is read from its other tenors there, which can make moves that the market did not.`;
    issues.push({ kind: 'missing-tenors', series: name, first: day, last: day + 1, message });
  }
  return issues;
}

/** A short yield may rest for months at a policy rate, so only a curve that stands still as a whole is stale. */
function findStaleCurve(curve: CleanSeries): DataIssue[] {
  const { name, days, quotes = [] } = curve;
  const sums = Float64Array.from(days, (day) =>
    quotes.reduce((sum, quote, tenor) => sum + Math.sqrt(tenor + 2) * (valueOn(quote, day) ?? 0), 0),
  );
  return findStaleRuns({ ...curve, values: sums }).map((issue) => ({
    ...issue,
    message: `No tenor of the ${name} moves from ${toIso(issue.first)} to ${toIso(issue.last)}, so it shows no risk over that time.`,
  }));
}

/** What is doubtful in a yield curve: in each tenor's quotes, and in the curve as a whole. */
export function checkCurve(curve: CleanSeries): DataIssue[] {
  return [
    ...(curve.quotes ?? []).flatMap(findRateJumps),
    ...findThinDays(curve),
    ...findSparseDates(curve),
    ...findStaleCurve(curve),
  ];
}
