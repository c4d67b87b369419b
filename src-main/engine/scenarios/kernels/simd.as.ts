// AssemblyScript. kernels.ts says what each function does; here the arrays are the four below, and have a few
// entries to spare at their end.
import { expm1Lane, LONGEST_LANE } from '../../math/lanes.part.as';
import { held, plusTimes, roundedPlusTimes, sumOfLanes } from '../../math/pairs.part.as';

const PAIR: usize = 16;
export const CAPACITY = LONGEST_LANE;
/** Apart by a few cache lines more than a power of two, so that they do not contend for the same ones. */
const ARRAY_BYTES = CAPACITY * 8 + 320;
export const TOTAL = memory.data(ARRAY_BYTES, 16);
export const FIRST = memory.data(ARRAY_BYTES, 16);
export const SECOND = memory.data(ARRAY_BYTES, 16);
export const THIRD = memory.data(ARRAY_BYTES, 16);
const EXPONENTS = memory.data(ARRAY_BYTES, 16);
const CHANGES = memory.data(ARRAY_BYTES, 16);
/** The variance and the largest shock of `rescaleByEwma`. */
export const RESCALING = memory.data(16, 16);

export function combine(count: i32, a: f64, b: f64, origin: f64): void {
  const onFirst = held(a);
  const onSecond = held(b);
  const origins = held(origin);
  for (let at: usize = 0; at < <usize>count * 8; at += PAIR) {
    const first = f64x2.mul(onFirst, v128.load(at, FIRST));
    v128.store(at, roundedPlusTimes(first, onSecond, f64x2.sub(v128.load(at, SECOND), origins)), FIRST);
  }
}

export function addFlowChange(count: i32, value: f64, onBelow: f64, onAbove: f64, onSpread: f64): void {
  const values = held(value);
  const below = held(-onBelow);
  const above = held(-onAbove);
  const spread = held(-onSpread);
  const end = <usize>count * 8;
  for (let at: usize = 0; at < end; at += PAIR) {
    const onCurve = plusTimes(f64x2.mul(below, v128.load(at, FIRST)), above, v128.load(at, SECOND));
    v128.store(at, plusTimes(onCurve, spread, v128.load(at, THIRD)), EXPONENTS);
  }
  inline.always(expm1Lane(CHANGES, EXPONENTS, end, 1, 0, 9));
  for (let at: usize = 0; at < end; at += PAIR)
    v128.store(at, plusTimes(v128.load(at, TOTAL), values, v128.load(at, CHANGES)), TOTAL);
}

function sumOfSquares(end: usize): f64 {
  let front = f64x2.splat(0);
  let back = front;
  for (let at: usize = 0; at < end; at += 2 * PAIR) {
    front = plusTimes(front, v128.load(at, FIRST), v128.load(at, FIRST));
    back = plusTimes(back, v128.load(at + PAIR, FIRST), v128.load(at + PAIR, FIRST));
  }
  return sumOfLanes(f64x2.add(front, back));
}

/**
 * Writes each move over its own day's volatility to `SECOND`, and σ²₁ to σ²ₙ₊₁ to `THIRD`, and gives the largest
 * shock. A variance follows from the one two days before, so that a pair needs one step, and that step is taken
 * while the processor waits for the root and the division.
 */
function standardiseByEwma(count: i32, decay: f64): f64 {
  const end = <usize>count * 8;
  const first = sumOfSquares(end) / count;
  let variances = f64x2(first, decay * first + (1 - decay) * load<f64>(FIRST) * load<f64>(FIRST));
  const onEarlier = held(decay * (1 - decay));
  const onLater = held(1 - decay);
  const twice = held(decay * decay);
  const zero = held(0);
  let highest = zero;
  let lowest = zero;
  for (let at: usize = 0; at <= end; at += PAIR) {
    const earlier = v128.load(at, FIRST);
    const later = v128.load(at + 8, FIRST);
    const shocks = v128.and(f64x2.div(earlier, f64x2.sqrt(variances)), f64x2.ne(earlier, zero));
    highest = f64x2.pmax(highest, shocks);
    lowest = f64x2.pmin(lowest, shocks);
    v128.store(at, shocks, SECOND);
    v128.store(at, variances, THIRD);
    const news = plusTimes(
      f64x2.mul(f64x2.mul(onEarlier, earlier), earlier),
      f64x2.mul(onLater, later),
      later,
    );
    variances = plusTimes(news, twice, variances);
  }
  const largest = f64x2.pmax(highest, f64x2.neg(lowest));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** In place in `FIRST`. A `target` of NaN stands for the filter's own last variance. */
export function rescaleByEwma(count: i32, decay: f64, isRatio: bool, target: f64): void {
  const end = <usize>count * 8;
  const zero = held(0);
  v128.store(end, zero, FIRST);
  v128.store(end + PAIR, zero, FIRST);
  store<f64>(RESCALING, standardiseByEwma(count, decay), 8);
  store<f64>(RESCALING, isNaN(target) ? load<f64>(end, THIRD) : target);
  const volatility = sqrt(load<f64>(RESCALING));
  if (isRatio) inline.always(expm1Lane(FIRST, SECOND, end, volatility, 0, 12));
  else
    for (let at: usize = 0; at < end; at += PAIR)
      v128.store(at, f64x2.mul(v128.load(at, SECOND), f64x2.splat(volatility)), FIRST);
}
