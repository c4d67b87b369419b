// AssemblyScript. The kernels that fit a factor's law. kernels.ts says what each does; here arrays are byte addresses.
import { entry, log, plusTimes, sumOfLanes, WHOLE_BIAS } from '../../math/pairs.part.as';

const PAIR: usize = 16;
const BIAS = memory.data<f64>([WHOLE_BIAS]);

/** What `measure` found. */
let mean: f64 = 0;
let squaredDeviations: f64 = 0;

/**
 * Of ascending values, whose end it pads. Measured from their median, the deviations of constant values are exactly
 * zero, and the sum of squares loses no digit that matters.
 */
function measure(values: usize, count: i32): void {
  const origin = v128.load64_splat(values + (count >> 1) * 8);
  const end = values + count * 8;
  v128.store(end, origin);
  v128.store(end, origin, PAIR);
  let frontSum = f64x2.splat(0);
  let backSum = frontSum;
  let frontSquares = frontSum;
  let backSquares = frontSum;
  for (let at = values; at < end; at += 2 * PAIR) {
    const front = f64x2.sub(v128.load(at), origin);
    const back = f64x2.sub(v128.load(at, PAIR), origin);
    frontSum = f64x2.add(frontSum, front);
    backSum = f64x2.add(backSum, back);
    frontSquares = plusTimes(frontSquares, front, front);
    backSquares = plusTimes(backSquares, back, back);
  }
  const sum = sumOfLanes(f64x2.add(frontSum, backSum));
  mean = f64x2.extract_lane(origin, 0) + sum / count;
  squaredDeviations = sumOfLanes(f64x2.add(frontSquares, backSquares)) - (sum * sum) / count;
}

function countBelow(sorted: usize, count: i32, limit: f64): i32 {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (load<f64>(sorted + middle * 8) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The intercept of `hillRegression`, or NaN. */
function tailIndexOf(sorted: usize, logs: usize, days: i32): f64 {
  const count = countBelow(sorted, days, mean) / 2;
  if (count < 2) return NaN;
  const means = f64x2.splat(mean);
  for (let at: usize = 0; at <= <usize>count * 8; at += PAIR)
    v128.store(logs + at, inline.always(log(f64x2.sub(means, v128.load(sorted + at)))));
  const size = <f64>count;
  const middle = (size + 1) / 2;
  let logSum = 0.0;
  let sum = 0.0;
  let crossSum = 0.0;
  for (let k = 1.0; k <= size; k++, logs += 8) {
    logSum += load<f64>(logs);
    const estimate = logSum / k - load<f64>(logs, 8);
    sum += estimate;
    crossSum += (k - middle) * estimate;
  }
  return sum / size - (crossSum / ((size * (size * size - 1)) / 12)) * middle;
}

export function describe(sorted: usize, scratch: usize, figures: usize, days: i32): void {
  measure(sorted, days);
  store<f64>(figures, mean);
  store<f64>(figures, sqrt(squaredDeviations / (days - 1)), 8);
  store<f64>(figures, tailIndexOf(sorted, scratch, days), 16);
}

/** Writes the score of each rank, in the order of the ranks. */
function scoreRanks(scores: usize, sorted: usize, byDoubledRank: usize, days: i32): void {
  const end = <usize>days * 8;
  v128.store(sorted + end, f64x2.splat(NaN));
  for (let at: usize = 0; at < end; at += PAIR) {
    const doubled = byDoubledRank + 2 * at;
    v128.store(scores + at, v128.load64_lane(doubled + PAIR, v128.load64_zero(doubled), 1));
  }
  for (let at: usize = 0; at < end;) {
    if (!v128.any_true(f64x2.eq(v128.load(sorted + at), v128.load(sorted + at, 8)))) {
      at += PAIR;
      continue;
    }
    const value = load<f64>(sorted + at);
    let last = at;
    while (load<f64>(sorted + last, 8) === value) last += 8;
    for (const score = load<f64>(byDoubledRank + at + last); at <= last; at += 8)
      store<f64>(scores + at, score);
  }
}

export function scoreRow(
  row: usize,
  sorted: usize,
  order: usize,
  byDoubledRank: usize,
  scores: usize,
  days: i32,
  start: i32,
): void {
  scoreRanks(scores, sorted, byDoubledRank, days);
  measure(scores, days);
  const means = f64x2.splat(mean);
  const scale = f64x2.splat(squaredDeviations > 0 ? 1 / sqrt(squaredDeviations) : 0);
  const byDay = row - start * 4;
  // The rank that pads an odd count goes to the spare entry after the row.
  store<i32>(order + days * 4, start + days);
  for (const end = order + days * 4; order < end; order += 8, scores += PAIR) {
    const loadings = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(scores), means), scale));
    v128.store32_lane(byDay + load<i32>(order) * 4, loadings, 0);
    v128.store32_lane(byDay + load<i32>(order, 4) * 4, loadings, 1);
  }
}

function pairAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

export function addRow(direction: usize, row: usize, columns: i32, weight: f64): void {
  const weights = f64x2.splat(weight);
  for (const end = row + columns * 4; row < end; row += 8, direction += PAIR)
    v128.store(direction, plusTimes(v128.load(direction), weights, pairAt(row)));
}

export function splitRow(residuals: usize, row: usize, direction: usize, columns: i32, unit: f64): f64 {
  const end = <usize>columns * 4;
  let front = f64x2.splat(0);
  let back = front;
  let at: usize = 0;
  for (; at + 8 < end; at += 16) {
    front = plusTimes(front, pairAt(row + at), v128.load(direction + 2 * at));
    back = plusTimes(back, pairAt(row + at + 8), v128.load(direction + 2 * at, PAIR));
  }
  if (at < end) front = plusTimes(front, pairAt(row + at), v128.load(direction + 2 * at));
  const along = sumOfLanes(f64x2.add(front, back));
  const against = f64x2.splat(-along);
  const units = f64x2.splat(unit);
  const bias = entry(BIAS);
  for (at = 0; at < end; at += 8) {
    const whole = plusTimes(bias, plusTimes(pairAt(row + at), against, v128.load(direction + 2 * at)), units);
    v128.store32_lane(residuals + (at >> 1), i16x8.shuffle(whole, whole, 0, 4, 2, 3, 4, 5, 6, 7), 0);
  }
  return along;
}
