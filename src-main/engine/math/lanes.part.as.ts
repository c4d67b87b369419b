// AssemblyScript. Elementary functions of a whole lane of doubles, good to 1e-15. NaN stays NaN.
// A short series, whose constants stay in registers, serves the small arguments of a day's move. The pairs that it
// cannot serve are listed and done again. An entry gets the same bits whatever the others hold.
import { entry, EXP_SERIES, expm1, log, LOG_SERIES, ONE, plusTimes } from './pairs.part.as';

const PAIR: usize = 16;
/** The most entries that a lane may have. */
export const LONGEST_LANE = 32768;
const FAR_PAIRS = memory.data(2 * LONGEST_LANE + 4, 16);

/** As far as so many terms of the exponential's series reach. */
function reachOf(terms: i32): f64 {
  return terms === 6 ? 1.0 / 64 : terms === 9 ? 1.0 / 16 : Math.LN2 / 2;
}

function isBeyond(x: v128, reach: v128): v128 {
  return f64x2.gt(f64x2.mul(x, x), reach);
}

/** target = base + (exp(scale·source) − 1). `terms` is 6, 9 or 12, and bears on speed alone. The lanes must differ. */
export function expm1Lane(target: usize, source: usize, end: usize, scale: f64, base: f64, terms: i32): void {
  const scales = f64x2.splat(scale);
  const bases = f64x2.splat(base);
  const reach = f64x2.splat(inline.always(reachOf(terms)) ** 2);
  const c0 = entry(EXP_SERIES, 0);
  const c1 = entry(EXP_SERIES, 1);
  const c2 = entry(EXP_SERIES, 2);
  const c3 = entry(EXP_SERIES, 3);
  const c4 = entry(EXP_SERIES, 4);
  const c5 = entry(EXP_SERIES, 5);
  const c6 = entry(EXP_SERIES, 6);
  const c7 = entry(EXP_SERIES, 7);
  const c8 = entry(EXP_SERIES, 8);
  const c9 = entry(EXP_SERIES, 9);
  const c10 = entry(EXP_SERIES, 10);
  const c11 = entry(EXP_SERIES, 11);
  let listed = FAR_PAIRS;
  for (let at: usize = 0; at < end; at += PAIR) {
    const x = f64x2.mul(scales, v128.load(source + at));
    let sum = terms === 6 ? c5 : terms === 9 ? c8 : c11;
    if (terms > 9) sum = plusTimes(c8, plusTimes(c9, plusTimes(c10, sum, x), x), x);
    if (terms > 6) sum = plusTimes(c5, plusTimes(c6, plusTimes(c7, sum, x), x), x);
    sum = plusTimes(c2, plusTimes(c3, plusTimes(c4, sum, x), x), x);
    v128.store(target + at, plusTimes(bases, plusTimes(c0, plusTimes(c1, sum, x), x), x));
    if (i64x2.bitmask(isBeyond(x, reach))) {
      store<u32>(listed, at);
      listed += 4;
    }
  }
  redoExpm1(target, source, listed, scales, bases, reach);
}

function redoExpm1(
  target: usize,
  source: usize,
  listed: usize,
  scales: v128,
  bases: v128,
  reach: v128,
): void {
  for (let each = FAR_PAIRS; each < listed; each += 4) {
    const at = <usize>load<u32>(each);
    const x = f64x2.mul(scales, v128.load(source + at));
    const far = f64x2.add(bases, inline.always(expm1(x)));
    v128.store(target + at, v128.bitselect(far, v128.load(target + at), isBeyond(x, reach)));
  }
}

/** target = base + ln(1 + source), with −709 for the logarithm from −1 down. The lanes must differ. */
export function log1pLane(target: usize, source: usize, end: usize, base: f64): void {
  const bases = f64x2.splat(base);
  const reach = f64x2.splat(1.0 / 64);
  const c0 = entry(LOG_SERIES, 0);
  const c1 = entry(LOG_SERIES, 1);
  const c2 = entry(LOG_SERIES, 2);
  const c3 = entry(LOG_SERIES, 3);
  const c4 = entry(LOG_SERIES, 4);
  const c5 = entry(LOG_SERIES, 5);
  let listed = FAR_PAIRS;
  for (let at: usize = 0; at < end; at += PAIR) {
    const x = v128.load(source + at);
    const s = f64x2.div(x, f64x2.add(x, c0));
    const s2 = f64x2.mul(s, s);
    const high = plusTimes(c2, plusTimes(c3, plusTimes(c4, c5, s2), s2), s2);
    v128.store(target + at, plusTimes(bases, plusTimes(c0, plusTimes(c1, high, s2), s2), s));
    if (i64x2.bitmask(isBeyond(x, reach))) {
      store<u32>(listed, at);
      listed += 4;
    }
  }
  for (let each = FAR_PAIRS; each < listed; each += 4) {
    const at = <usize>load<u32>(each);
    const x = v128.load(source + at);
    const far = f64x2.add(bases, inline.always(log(f64x2.pmax(f64x2.add(entry(ONE), x), f64x2.splat(0)))));
    v128.store(target + at, v128.bitselect(far, v128.load(target + at), isBeyond(x, reach)));
  }
}
