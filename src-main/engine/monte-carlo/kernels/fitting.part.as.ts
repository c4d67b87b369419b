// AssemblyScript. The kernels that fit a factor's law. kernels.ts says what each does; here arrays are byte addresses.
import { held, heldSingle, log, plusTimes, singlePlusTimes, sumOfLanes } from '../../math/pairs.part.as';

const PAIR: usize = 16;
/** Adding this leaves a float's nearest whole number in its low bits. */
const WHOLE_BIAS: f32 = 12582912;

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

/** A bisection whose steps do not branch, as the processor could not foresee them. */
function countBelow(sorted: usize, count: i32, limit: f64): i32 {
  let low = 0;
  for (; count > 1; count -= count >> 1)
    low += (count >> 1) & -i32(load<f64>(sorted + (low + (count >> 1)) * 8) < limit);
  return low + i32(load<f64>(sorted + low * 8) < limit);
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
function slideRanks(ranks: usize, days: i32, entering: i32): void {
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

export function slide(sorted: usize, ranks: usize, days: i32, value: f64): void {
  // Half of a doubled rank is a place among the days that share it.
  const leaving = load<i32>(ranks) >> 1;
  let below = countBelow(sorted, days, value);
  let atMost = below;
  while (atMost < days && load<f64>(sorted + 8 * atMost) === value) atMost++;
  if (leaving < atMost) atMost--;
  if (leaving < below) memory.copy(sorted + 8 * leaving, sorted + 8 * (leaving + 1), 8 * (--below - leaving));
  else memory.copy(sorted + 8 * (below + 1), sorted + 8 * below, 8 * (leaving - below));
  store<f64>(sorted + 8 * below, value);
  slideRanks(ranks, days, below + atMost);
}

function scoresAt(ranks: usize, byDoubledRank: usize): v128 {
  const one = v128.load32_zero(byDoubledRank + 4 * load<u32>(ranks));
  const two = v128.load32_lane(byDoubledRank + 4 * load<u32>(ranks, 4), one, 1);
  const three = v128.load32_lane(byDoubledRank + 4 * load<u32>(ranks, 8), two, 2);
  return v128.load32_lane(byDoubledRank + 4 * load<u32>(ranks, 12), three, 3);
}

function sumOfSingles(x: v128): f64 {
  const back = f32x4.shuffle(x, x, 2, 3, 2, 3);
  return sumOfLanes(f64x2.add(f64x2.promote_low_f32x4(x), f64x2.promote_low_f32x4(back)));
}

export function scoreRow(
  row: usize,
  ranks: usize,
  byDoubledRank: usize,
  scores: usize,
  days: i32,
  unit: f64,
): void {
  const end = <usize>days * 4;
  // The middle rank, whose score is zero, pads the days to a multiple of eight.
  v128.store(ranks + end, i32x4.splat(days - 1));
  v128.store(ranks + end, i32x4.splat(days - 1), 16);
  let sums = f32x4.splat(0);
  let squares = sums;
  for (let at: usize = 0; at < end; at += 32) {
    const front = inline.always(scoresAt(ranks + at, byDoubledRank));
    const back = inline.always(scoresAt(ranks + at + 16, byDoubledRank));
    sums = f32x4.add(sums, f32x4.add(front, back));
    squares = f32x4.add(squares, singlePlusTimes(f32x4.mul(front, front), back, back));
    v128.store(scores + at, front);
    v128.store(scores + at, back, 16);
  }
  const sum = sumOfSingles(sums);
  const spread = sumOfSingles(squares) - (sum * sum) / days;
  const scales = heldSingle(spread > 0 ? <f32>(unit / sqrt(spread)) : 0);
  const means = heldSingle(<f32>(sum / days));
  const bias = heldSingle(WHOLE_BIAS);
  for (let at: usize = 0; at < end; at += 32) {
    const front = singlePlusTimes(bias, f32x4.sub(v128.load(scores + at), means), scales);
    const back = singlePlusTimes(bias, f32x4.sub(v128.load(scores + at, 16), means), scales);
    v128.store(row + (at >> 1), i16x8.narrow_i32x4_s(i32x4.sub(front, bias), i32x4.sub(back, bias)));
  }
}
