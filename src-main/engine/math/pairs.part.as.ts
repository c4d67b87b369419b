// AssemblyScript. Elementary functions of two doubles at a time. NaN stays NaN.
// Constants are read from memory, because V8 builds a vector constant anew at each use, which takes twice as long.

/** Adding this leaves a double's nearest whole number in its low bits. */
export const WHOLE_BIAS: f64 = 6755399441055744;

export const ONE = memory.data<f64>([1]);
const EXPONENT_BIAS = memory.data<f64>([WHOLE_BIAS + 1023, Math.LOG2E, WHOLE_BIAS]);
const EXP_RANGE = memory.data<f64>([-708, 709]);
/** −ln 2 in two parts, of which the first times any exponent is exact; and ln 2. */
const LN2 = memory.data<f64>([-0.6931471803691238, -1.9082149292705877e-10, Math.LN2]);
// prettier-ignore
export const EXP_SERIES = memory.data<f64>([1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600]);
// prettier-ignore
export const LOG_SERIES = memory.data<f64>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17]);
const ROOT_OF_HALF = memory.data<f64>([Math.SQRT1_2]);
/** The bits of 1 less those of √½, and the mask of a mantissa. */
const LOG_BITS = memory.data<u64>([0x00095f619980c433, 0x000fffffffffffff]);

/** Of the exponential's series, and of the exponential itself. */
const REACHES = memory.data<f64>([Math.LN2 / 2, 708]);

/** An entry of a table, in both lanes. */
export function entry(table: usize, index: i32 = 0): v128 {
  return v128.load64_splat(table + 8 * index);
}

const HELD = memory.data(8, 8);

/**
 * A number in both lanes, for a loop. Where it comes from a plain splat, V8 may work it out again in every pass,
 * but a read from memory stays where it is written.
 */
export function held(value: f64): v128 {
  store<f64>(HELD, value);
  return v128.load64_splat(HELD);
}

/** The same in four lanes of single precision. */
export function heldSingle(value: f32): v128 {
  store<f32>(HELD, value);
  return v128.load32_splat(HELD);
}

/** a + b·x, rounded once where the runtime and the processor can, and otherwise twice. */
export function plusTimes(a: v128, b: v128, x: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(b, x, a);
  else return roundedPlusTimes(a, b, x);
}

/** The same in four lanes of single precision. */
export function singlePlusTimes(a: v128, b: v128, x: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(b, x, a);
  else return f32x4.add(a, f32x4.mul(b, x));
}

/** a + b·x, to the same last bit as in JavaScript. */
export function roundedPlusTimes(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** a + b·x, where a and b follow each other in a table. */
export function line(table: usize, index: i32, x: v128): v128 {
  return plusTimes(entry(table, index), entry(table, index + 1), x);
}

/** Within the two entries of `range`. */
export function clamp(x: v128, range: usize): v128 {
  return f64x2.pmin(f64x2.pmax(x, entry(range, 0)), entry(range, 1));
}

export function sumOfLanes(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** (eʳ − 1) ÷ r for |r| ≤ ln 2 ÷ 2, by Taylor's series. */
export function expSlope(r: v128): v128 {
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = plusTimes(line(EXP_SERIES, 0, r), line(EXP_SERIES, 2, r), r2);
  const middle = plusTimes(line(EXP_SERIES, 4, r), line(EXP_SERIES, 6, r), r2);
  const high = plusTimes(line(EXP_SERIES, 8, r), line(EXP_SERIES, 10, r), r2);
  return plusTimes(low, plusTimes(middle, high, r4), r4);
}

/** eˣ = 2ᵏ·eʳ. It is good to 1e-15 from −708 to 709, and flat beyond. */
export function exp(argument: v128): v128 {
  const x = clamp(argument, EXP_RANGE);
  const biased = line(EXPONENT_BIAS, 0, x);
  const k = f64x2.sub(biased, entry(EXPONENT_BIAS));
  const r = plusTimes(plusTimes(x, k, entry(LN2, 0)), k, entry(LN2, 1));
  return f64x2.mul(plusTimes(entry(ONE), inline.always(expSlope(r)), r), i64x2.shl(biased, 52));
}

/**
 * ln x = k·ln 2 + 2·atanh((m − 1)/(m + 1)) with m between √½ and √2, good to 1e-15. It gives −709 for
 * zero, and NaN for infinity.
 */
export function log(x: v128): v128 {
  const shifted = i64x2.add(x, entry(LOG_BITS, 0));
  const k = f64x2.sub(v128.or(i64x2.shr_u(shifted, 52), entry(EXPONENT_BIAS, 2)), entry(EXPONENT_BIAS));
  const m = i64x2.add(v128.and(shifted, entry(LOG_BITS, 1)), entry(ROOT_OF_HALF));
  const s = f64x2.div(f64x2.sub(m, entry(ONE)), f64x2.add(m, entry(ONE)));
  const s2 = f64x2.mul(s, s);
  const s4 = f64x2.mul(s2, s2);
  const low = plusTimes(line(LOG_SERIES, 1, s2), line(LOG_SERIES, 3, s2), s4);
  const high = plusTimes(line(LOG_SERIES, 5, s2), line(LOG_SERIES, 7, s2), s4);
  const series = plusTimes(entry(LOG_SERIES), plusTimes(low, high, f64x2.mul(s4, s4)), s2);
  const zeroOrNaN = f64x2.sub(x, x);
  return plusTimes(plusTimes(zeroOrNaN, k, entry(LN2, 2)), s, series);
}

function isNear(x: v128): v128 {
  return f64x2.le(f64x2.abs(x), entry(REACHES, 0));
}

/** eˣ − 1, good to 1e-15 of itself. Like the other functions, it gives a lane the same bits whatever the other holds. */
export function expm1(x: v128): v128 {
  const near = f64x2.mul(x, inline.always(expSlope(x)));
  if (i64x2.all_true(isNear(x))) return near;
  // The exponential is flat far out, where this must overflow.
  const far = f64x2.mul(
    f64x2.sub(inline.always(exp(x)), entry(ONE)),
    f64x2.pmax(entry(ONE), f64x2.sub(x, entry(REACHES, 1))),
  );
  return v128.bitselect(near, far, isNear(x));
}
