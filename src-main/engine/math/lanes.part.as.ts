// AssemblyScript. Elementary functions of a whole lane of doubles, good to 1e-15. NaN stays NaN.
// A short series, whose constants stay in registers, serves the small arguments of a day's move. The groups of four
// that it cannot serve are listed and done again. An entry gets the same bits whatever the others hold.
// A lane is read and written up to the end of its last group.
import { entry, EXP_SERIES, expm1, held, log, LOG_SERIES, ONE, plusTimes } from './pairs.part.as';

const PAIR: usize = 16;
const GROUP: usize = 2 * PAIR;
/** The most entries that a lane may have. */
export const LONGEST_LANE = 32768;
const FAR_GROUPS = memory.data(LONGEST_LANE + 4, 16);
const SIGNLESS = memory.data<u32>([0xffffffff, 0x7fffffff]);

/** As far as so many terms of the exponential's series reach. */
function reachOf(terms: i32): f64 {
  return terms === 6 ? 1.0 / 64 : terms === 9 ? 1.0 / 16 : Math.LN2 / 2;
}

/** `f64x2.abs` would build the mask anew at each use. */
function isBeyond(x: v128, signless: v128, reach: v128): v128 {
  return f64x2.gt(v128.and(x, signless), reach);
}

/** What multiplies the unscaled argument to this power, in the exponential's series. */
function coefficient(power: i32, scaleToPower: f64): v128 {
  return held(load<f64>(EXP_SERIES + 8 * (power - 1)) * scaleToPower);
}

/** a + x·(b + x·(c + x·rest)) */
function threeTerms(a: v128, b: v128, c: v128, rest: v128, x: v128): v128 {
  return plusTimes(a, plusTimes(b, plusTimes(c, rest, x), x), x);
}

/** target = base + (exp(scale·source) − 1). `terms` is 6, 9 or 12, and bears on speed alone. The lanes must differ. */
export function expm1Lane(target: usize, source: usize, end: usize, scale: f64, base: f64, terms: i32): void {
  const bases = held(base);
  const signless = entry(SIGNLESS);
  const reach = held(inline.always(reachOf(terms)) / abs(scale));
  let power = 1.0;
  const c0 = coefficient(1, (power *= scale));
  const c1 = coefficient(2, (power *= scale));
  const c2 = coefficient(3, (power *= scale));
  const c3 = coefficient(4, (power *= scale));
  const c4 = coefficient(5, (power *= scale));
  const c5 = coefficient(6, (power *= scale));
  const c6 = coefficient(7, (power *= scale));
  const c7 = coefficient(8, (power *= scale));
  const c8 = coefficient(9, (power *= scale));
  const c9 = coefficient(10, (power *= scale));
  const c10 = coefficient(11, (power *= scale));
  const c11 = coefficient(12, power * scale);
  const last = terms === 6 ? c5 : terms === 9 ? c8 : c11;
  let listed = FAR_GROUPS;
  for (let at: usize = 0; at < end; at += GROUP) {
    const x = v128.load(source + at);
    const y = v128.load(source + at, PAIR);
    let front = last;
    let back = last;
    if (terms > 9) {
      front = inline.always(threeTerms(c8, c9, c10, front, x));
      back = inline.always(threeTerms(c8, c9, c10, back, y));
    }
    if (terms > 6) {
      front = inline.always(threeTerms(c5, c6, c7, front, x));
      back = inline.always(threeTerms(c5, c6, c7, back, y));
    }
    front = inline.always(threeTerms(c2, c3, c4, front, x));
    back = inline.always(threeTerms(c2, c3, c4, back, y));
    v128.store(target + at, inline.always(threeTerms(bases, c0, c1, front, x)));
    v128.store(target + at, inline.always(threeTerms(bases, c0, c1, back, y)), PAIR);
    if (i64x2.bitmask(v128.or(isBeyond(x, signless, reach), isBeyond(y, signless, reach)))) {
      store<u32>(listed, at);
      listed += 4;
    }
  }
  redoExpm1(target, source, listed, f64x2.splat(scale), bases, reach);
}

function redoExpm1(
  target: usize,
  source: usize,
  listed: usize,
  scales: v128,
  bases: v128,
  reach: v128,
): void {
  for (let each = FAR_GROUPS; each < listed; each += 4) {
    for (let at = <usize>load<u32>(each), end = at + GROUP; at < end; at += PAIR) {
      const x = v128.load(source + at);
      const far = f64x2.add(bases, inline.always(expm1(f64x2.mul(scales, x))));
      v128.store(
        target + at,
        v128.bitselect(far, v128.load(target + at), isBeyond(x, entry(SIGNLESS), reach)),
      );
    }
  }
}

/** target = base + ln(1 + source), with −709 for the logarithm from −1 down. The lanes must differ. */
export function log1pLane(target: usize, source: usize, end: usize, base: f64): void {
  const bases = held(base);
  const signless = entry(SIGNLESS);
  const reach = held(1.0 / 8);
  const c0 = entry(LOG_SERIES, 0);
  const c1 = entry(LOG_SERIES, 1);
  const c2 = entry(LOG_SERIES, 2);
  const c3 = entry(LOG_SERIES, 3);
  const c4 = entry(LOG_SERIES, 4);
  const c5 = entry(LOG_SERIES, 5);
  let listed = FAR_GROUPS;
  for (let at: usize = 0; at < end; at += GROUP) {
    const x = v128.load(source + at);
    const y = v128.load(source + at, PAIR);
    const s = f64x2.div(x, f64x2.add(x, c0));
    const t = f64x2.div(y, f64x2.add(y, c0));
    const s2 = f64x2.mul(s, s);
    const t2 = f64x2.mul(t, t);
    const front = plusTimes(c1, inline.always(threeTerms(c2, c3, c4, c5, s2)), s2);
    const back = plusTimes(c1, inline.always(threeTerms(c2, c3, c4, c5, t2)), t2);
    v128.store(target + at, plusTimes(bases, plusTimes(c0, front, s2), s));
    v128.store(target + at, plusTimes(bases, plusTimes(c0, back, t2), t), PAIR);
    if (i64x2.bitmask(v128.or(isBeyond(x, signless, reach), isBeyond(y, signless, reach)))) {
      store<u32>(listed, at);
      listed += 4;
    }
  }
  for (let each = FAR_GROUPS; each < listed; each += 4) {
    for (let at = <usize>load<u32>(each), last = at + GROUP; at < last; at += PAIR) {
      const x = v128.load(source + at);
      const far = f64x2.add(bases, inline.always(log(f64x2.pmax(f64x2.add(entry(ONE), x), f64x2.splat(0)))));
      v128.store(
        target + at,
        v128.bitselect(far, v128.load(target + at), isBeyond(x, entry(SIGNLESS), reach)),
      );
    }
  }
}
