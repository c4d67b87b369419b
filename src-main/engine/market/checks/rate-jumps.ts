// Yields and spreads move by differences, and zero is an ordinary level, so a move's size is in percentage
// points. Its score is that size in local standard deviations, as for a price.
import { toIso } from '#shared/domain/dates.ts';
import type { DataIssue } from '#shared/domain/quality.ts';
import { english } from '#shared/format.ts';
import type { CleanSeries } from '../clean-series.ts';
import { PERCENT } from '../curve.ts';
import { priceText } from '../wording.ts';

const NEIGHBOURS = 20;
const MEDIAN_TO_DEVIATION = 1.4826;
/** Yields are published to a basis point. */
const LEAST_DEVIATION = 0.01;
const LONGEST_BAD_RUN = 5;
const LEFT_OVER = 1 / 4;

/** The least size in percentage points, and the least score for a move of that size. */
type Threshold = [size: number, score: number];
const BAD_QUOTES: Threshold[] = [
  [0.4, 25],
  [0.9, 12],
  [4, 0],
];
const JUMPS: Threshold[] = [
  [1.5, 40],
  [5, 0],
];
/** Below this level in percent, a hundredfold step is an ordinary move. */
const LEAST_SWITCHED_LEVEL = 0.5;

const passes = (thresholds: Threshold[], size: number, score: number) =>
  thresholds.some(([leastSize, leastScore]) => size >= leastSize && score >= leastScore);

function localDeviation(values: Float64Array, at: number): number {
  const near = values.subarray(Math.max(0, at - NEIGHBOURS - 1), at + NEIGHBOURS + 1);
  const sizes = near
    .subarray(1)
    .map((value, index) => Math.abs(value - near[index]))
    .sort();
  return MEDIAN_TO_DEVIATION * sizes[(sizes.length - 1) >> 1];
}

/** The index at which one step soon undoes the move at `at`, or -1. */
function undoneAt(values: Float64Array, at: number): number {
  const move = values[at] - values[at - 1];
  const allowed = LEFT_OVER * Math.abs(move);
  for (let index = at + 1; index <= Math.min(values.length - 1, at + LONGEST_BAD_RUN); index++) {
    if (Math.abs(values[index] - values[at - 1]) <= allowed)
      return Math.abs(move + values[index] - values[index - 1]) <= allowed ? index : -1;
  }
  return -1;
}

/** Moves of a yield or a spread that look like a bad quote or a change of unit rather than like a market. */
export function findRateJumps({ name, days, values, differenceUnit = PERCENT }: CleanSeries): DataIssue[] {
  const points = differenceUnit / PERCENT;
  const issues: DataIssue[] = [];
  for (let at = 1; at < values.length; at++) {
    const [before, after] = [values[at - 1], values[at]];
    const size = Math.abs(after - before) * points;
    if (size < BAD_QUOTES[0][0]) continue;
    const score = size / Math.max(LEAST_DEVIATION, localDeviation(values, at) * points);
    const move = `${name} ${after > before ? 'rises' : 'falls'} by ${english.integer(100 * size)} basis points on ${toIso(days[at])}, from ${priceText(before)} to ${priceText(after)}`;
    const issue = { series: name, first: days[at], last: days[at] };
    const back = undoneAt(values, at);
    const factor = [100, 0.01].find((each) => Math.abs(Math.log(after / before / each)) < 0.25);
    if (back >= 0 && passes(BAD_QUOTES, size, score)) {
      const message = `${move}, and is back at ${priceText(values[back])} on ${toIso(days[back])}. That looks like a bad quote.`;
      issues.push({
        ...issue,
        kind: 'bad-tick',
        last: days[back],
        message,
        points: Array.from(days.subarray(at, back), toIso),
      });
      at = back;
    } else if (factor && size >= LEAST_SWITCHED_LEVEL) {
      const message = `${move}. That looks like a change of unit, as between percent and basis points.`;
      issues.push({ ...issue, kind: 'unit-switch', message, factor });
    } else if (passes(at === values.length - 1 ? BAD_QUOTES : JUMPS, size, score)) {
      const message = `${move}. That is far outside its moves around that date.`;
      issues.push({ ...issue, kind: 'jump', message, points: [toIso(days[at])] });
    }
  }
  return issues;
}
