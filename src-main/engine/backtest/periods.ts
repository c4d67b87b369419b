import type { Finding } from '#shared/domain/findings.ts';
import type { ModelHistory } from '#shared/domain/market.ts';
import { dot, meanOf } from '../math/vectors.ts';
import { momentsOf } from '../sample.ts';

/** Daily P&L does not follow the day before this closely. That of periods of h days does, by 1 − 1/h. */
const OVERLAP_CORRELATION = 0.4;
const FEWEST_ROWS = 50;
const LONGEST_HORIZON = 250;

/** The variance of the change over so many rows. For overlapping periods it grows until they share no day. */
function varianceOfChange(pnl: Float64Array, lag: number): number {
  return meanOf(pnl.subarray(lag).map((value, row) => (value - pnl[row]) ** 2));
}

/** The rows that share days with each other, as the P&L itself shows. */
function observedOverlap(all: Float64Array): number {
  const pnl = all.filter(Number.isFinite);
  if (pnl.length < FEWEST_ROWS) return NaN;
  const correlation = 1 - varianceOfChange(pnl, 1) / (2 * momentsOf(pnl).sd ** 2);
  if (!(correlation > OVERLAP_CORRELATION)) return 1;
  // The change of a period takes in one day and drops the one h days before, so changes h apart oppose each other.
  const changes = pnl.subarray(1).map((value, row) => value - pnl[row]);
  const lags = Array.from({ length: Math.min(LONGEST_HORIZON, pnl.length >> 2) - 1 }, (_, at) => at + 2);
  const opposition = (lag: number) =>
    dot(changes.subarray(lag), changes.subarray(0, -lag)) / dot(changes, changes);
  const lag = lags.reduce((best, each) => (opposition(each) < opposition(best) ? each : best));
  // No other two changes have a day in common, which tells an overlap from a cycle.
  const others = [1, ...lags].filter((each) => each !== lag && each <= 3 * lag);
  return opposition(lag) < -0.3 && others.every((each) => Math.abs(opposition(each)) < -0.6 * opposition(lag))
    ? lag
    : 1;
}

/** The days that a row covers, and over how many rows those periods overlap. A label or a flag goes before the P&L. */
export function periodsOf({ name, days, pnl, horizon: stated }: ModelHistory): {
  horizon: number;
  overlap: number;
  warnings: Finding[];
} {
  const steps = days
    .subarray(1)
    .map((day, row) => day - days[row])
    .sort();
  const calendarStep = steps.at(steps.length >> 1) ?? 1;
  const step = calendarStep < 7 ? calendarStep : Math.round((calendarStep * 5) / 7);
  const observed = observedOverlap(pnl);
  const horizon = stated ?? (observed > 1 ? observed * step : 1);
  const overlap = Math.ceil(horizon / step);
  if (overlap === 1) return { horizon, overlap, warnings: [] };
  const warnings: Finding[] = [
    {
      code: 'overlapping-periods',
      message: `${name} is ${stated ? '' : 'by the look of its P&L '}for periods of ${horizon} days that overlap, so its exceptions come in runs. The tests allow for that, and there is no traffic light.`,
      ...(!stated && { remedy: 'If that is wrong, label its VaR with the right days, or give --horizon.' }),
    },
  ];
  if (observed === 1)
    warnings.unshift({
      code: 'horizon-mismatch',
      message: `The VaR of ${name} is for ${horizon} days, but its P&L looks like that of single days, so the tests are not of like with like.`,
      remedy: `Give the P&L of the ${horizon} days that each VaR is for.`,
    });
  return { horizon, overlap, warnings };
}
