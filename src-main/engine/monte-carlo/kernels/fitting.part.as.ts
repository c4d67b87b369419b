// AssemblyScript. The kernels that fit a factor's law. kernels.ts says what each does; here arrays are byte addresses.
import { entry, held, log, plusTimes, sumOfLanes, WHOLE_BIAS } from '../../math/pairs.part.as';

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
  const means = held(mean);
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

/** A comparison gives −1 where it holds. A day above the one that leaves or enters moves by two, and one tied with it by one. */
export function slideRanks(ranks: usize, days: i32, entering: i32): void {
  const leaving = load<i32>(ranks);
  const old = i32x4.splat(leaving);
  const belowOld = i32x4.splat(leaving - 1);
  const tied = i32x4.splat(entering - 1);
  const belowTied = i32x4.splat(entering - 2);
  const last = ranks + (days - 1) * 4;
  for (let at = ranks; at < last; at += 16) {
    const rank = v128.load(at, 4);
    const without = i32x4.add(i32x4.add(rank, i32x4.gt_s(rank, old)), i32x4.gt_s(rank, belowOld));
    v128.store(at, i32x4.sub(i32x4.sub(without, i32x4.gt_s(without, tied)), i32x4.gt_s(without, belowTied)));
  }
  store<i32>(last, entering);
}

function scoresAt(ranks: usize, byDoubledRank: usize): v128 {
  const first = v128.load64_zero(byDoubledRank + 8 * load<u32>(ranks));
  return v128.load64_lane(byDoubledRank + 8 * load<u32>(ranks, 4), first, 1);
}

export function scoreRow(row: usize, ranks: usize, byDoubledRank: usize, scores: usize, days: i32): void {
  const end = <usize>days * 4;
  // The middle rank, whose score is zero, pads the days to a multiple of four.
  v128.store(ranks + end, i32x4.splat(days - 1));
  let sums = f64x2.splat(0);
  let squares = sums;
  for (let at: usize = 0; at < end; at += 16) {
    const front = inline.always(scoresAt(ranks + at, byDoubledRank));
    const back = inline.always(scoresAt(ranks + at + 8, byDoubledRank));
    sums = f64x2.add(sums, f64x2.add(front, back));
    squares = f64x2.add(squares, plusTimes(f64x2.mul(front, front), back, back));
    v128.store(scores + 2 * at, front);
    v128.store(scores + 2 * at, back, PAIR);
  }
  const sum = sumOfLanes(sums);
  const spread = sumOfLanes(squares) - (sum * sum) / days;
  const scale = spread > 0 ? 1 / sqrt(spread) : 0;
  const scales = held(scale);
  const shifts = held((-scale * sum) / days);
  for (let at: usize = 0; at < end; at += 16) {
    const front = f32x4.demote_f64x2_zero(plusTimes(shifts, v128.load(scores + 2 * at), scales));
    const back = f32x4.demote_f64x2_zero(plusTimes(shifts, v128.load(scores + 2 * at, PAIR), scales));
    v128.store(row + at, f64x2.shuffle(front, back, 0, 2));
  }
}

function pairAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

export function addRow(direction: usize, row: usize, columns: i32, weight: f64): void {
  const weights = held(weight);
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
  const against = held(-along);
  const units = held(unit);
  const bias = entry(BIAS);
  for (at = 0; at < end; at += 8) {
    const whole = plusTimes(bias, plusTimes(pairAt(row + at), against, v128.load(direction + 2 * at)), units);
    v128.store32_lane(residuals + (at >> 1), i16x8.shuffle(whole, whole, 0, 4, 2, 3, 4, 5, 6, 7), 0);
  }
  return along;
}
