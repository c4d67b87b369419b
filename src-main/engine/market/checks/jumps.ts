import { toIso } from '#shared/domain/dates.ts';
import type { DataIssue } from '#shared/domain/quality.ts';
import { english } from '#shared/format.ts';
import type { CleanSeries } from '../clean-series.ts';
import { priceText } from '../wording.ts';

// A move's size is its absolute log return, and its score that size in local standard deviations. A real
// crash comes among other large moves and so scores low; a fault in the data stands alone.

const NEIGHBOURS = 20;
/** The standard deviation of a normal law, in median absolute moves. */
const MEDIAN_TO_DEVIATION = 1.4826;
/** Stands in for the deviation of a series that never moves. */
const LEAST_DEVIATION = 0.0005;

/** The least size, and the least score for a move of that size. */
type Threshold = [size: number, score: number];
const BAD_TICKS: Threshold[] = [
  [Math.log(1.05), 20],
  [Math.log(1.15), 9],
  [Math.log(3.5), 0],
];
const JUMPS: Threshold[] = [
  [Math.log(1.35), 25],
  [Math.log(1.8), 20],
  [Math.log(3.5), 0],
];

const LONGEST_BAD_RUN = 5;
/** The share of a move that may be left once it has been undone. */
const LEFT_OVER = 1 / 3;
const UNIT_FACTORS = [100, 1000];
const SPLIT_FACTORS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
const SPLIT_SCORE = 10;
/** A fall by half that is followed by moves of this size is a crash with its aftershocks. */
const AFTERSHOCK = 0.1;

const moveAt = (values: Float64Array, index: number) => Math.log(values[index] / values[index - 1]);
const passes = (thresholds: Threshold[], size: number, score: number) =>
  thresholds.some(([leastSize, leastScore]) => size >= leastSize && score >= leastScore);

/** From the median of the moves on both sides, which other faults nearby do not inflate. */
export function localDeviation(values: Float64Array, at: number): number {
  const sizes: number[] = [];
  for (
    let index = Math.max(1, at - NEIGHBOURS);
    index <= Math.min(values.length - 1, at + NEIGHBOURS);
    index++
  )
    if (index !== at && values[index] !== values[index - 1]) sizes.push(Math.abs(moveAt(values, index)));
  const median = sizes.sort((one, other) => one - other).at((sizes.length - 1) >> 1) ?? 0;
  return Math.max(LEAST_DEVIATION, MEDIAN_TO_DEVIATION * median);
}

/** The index at which one step soon undoes the move at `at`, or -1. */
function undoneAt(values: Float64Array, at: number): number {
  const move = moveAt(values, at);
  const allowed = LEFT_OVER * Math.abs(move);
  for (let index = at + 1; index <= Math.min(values.length - 1, at + LONGEST_BAD_RUN); index++) {
    const isBack = Math.abs(Math.log(values[index] / values[at - 1])) <= allowed;
    if (isBack) return Math.abs(move + moveAt(values, index)) <= allowed ? index : -1;
  }
  return -1;
}

function describeMove({ name, days, values }: CleanSeries, at: number): string {
  const [before, after] = [values[at - 1], values[at]];
  const change = after / before - 1;
  const verb = change > 0 ? 'rises' : 'falls';
  const size =
    change < 2 ? english.percent(Math.abs(change), 0) : `${english.number(after / before, 0)}-fold`;
  return `${name} ${verb} ${size} on ${toIso(days[at])}, from ${priceText(before)} to ${priceText(after)}`;
}

function badTick(series: CleanSeries, at: number, back: number): DataIssue {
  const { name, days, values } = series;
  return {
    kind: 'bad-tick',
    series: name,
    first: days[at],
    last: days[back],
    message: `${describeMove(series, at)}, and is back at ${priceText(values[back])} on ${toIso(days[back])}. That looks like a bad price.`,
    points: Array.from(days.subarray(at, back), toIso),
  };
}

function splitFactor(values: Float64Array, at: number, deviation: number): number | undefined {
  const size = Math.abs(moveAt(values, at));
  const hasAftershock = [1, 2].some(
    (lag) => at + lag < values.length && Math.abs(moveAt(values, at + lag)) > AFTERSHOCK,
  );
  if (size / deviation < SPLIT_SCORE || hasAftershock) return undefined;
  const distance = (factor: number) => Math.abs(size - Math.log(factor));
  const nearest = SPLIT_FACTORS.reduce((best, factor) => (distance(factor) < distance(best) ? factor : best));
  if (distance(nearest) <= Math.min(0.1, Math.max(0.04, 3 * deviation))) return nearest;
  // Shares do lose a third in a day, so three for two needs a close fit and a quiet market.
  return values[at] < values[at - 1] && distance(1.5) <= 0.02 && passes(JUMPS, size, size / deviation)
    ? 1.5
    : undefined;
}

function lastingJump(series: CleanSeries, at: number, deviation: number): DataIssue | null {
  const { name, days, values } = series;
  const size = Math.abs(moveAt(values, at));
  const rises = values[at] > values[at - 1];
  const issue = (kind: DataIssue['kind'], verdict: string, factor: number): DataIssue => ({
    kind,
    series: name,
    first: days[at],
    last: days[at],
    message: `${describeMove(series, at)}. ${verdict}`,
    // An odd price at either end has no other side to be judged by, and may simply be wrong.
    ...((at === 1 || at === values.length - 1) && { points: [toIso(days[at === 1 ? 0 : at])] }),
    factor: rises ? factor : 1 / factor,
  });

  const unit = UNIT_FACTORS.find((factor) => Math.abs(size - Math.log(factor)) < 0.25);
  if (unit)
    return issue(
      'unit-switch',
      'That looks like a change of unit, as between pence and pounds: check which the last price is in.',
      unit,
    );
  const split = splitFactor(values, at, deviation);
  if (split) {
    const terms = split === 1.5 ? '3-for-2' : rises ? `1-for-${split} reverse` : `${split}-for-1`;
    return issue('split', `That looks like a ${terms} split for which the history was not adjusted.`, split);
  }
  if (!passes(JUMPS, size, size / deviation)) return null;
  return issue(
    'jump',
    'That is far outside its moves around that date.',
    Number(Math.exp(size).toPrecision(6)),
  );
}

/** Moves that look like a bad price, a split or a change of unit rather than like a market. */
export function findJumps(series: CleanSeries): DataIssue[] {
  const { values } = series;
  const least = Math.exp(BAD_TICKS[0][0]);
  const issues: DataIssue[] = [];
  for (let at = 1; at < values.length; at++) {
    if (values[at] < least * values[at - 1] && least * values[at] > values[at - 1]) continue;
    const size = Math.abs(moveAt(values, at));
    const back = undoneAt(values, at);
    if (back < 0 && size < JUMPS[0][0]) continue;
    const deviation = localDeviation(values, at);
    if (back >= 0 && passes(BAD_TICKS, size, size / deviation)) {
      issues.push(badTick(series, at, back));
      at = back;
    } else {
      const issue = lastingJump(series, at, deviation);
      if (issue) issues.push(issue);
    }
  }
  return issues;
}
