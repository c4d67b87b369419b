// AssemblyScript. kernels.ts says what `exerciseEarly` does. Premiums are interpolated four at a time in single
// precision, and every step rounds as its twin in premium-box.ts does.
import { entry, held, heldSingle, ONE, roundedPlusTimes } from '../../math/pairs.part.as';
import { LANE_LENGTH, MONEYNESS, PRICES, RATE_MOVES, SERIES_MOVES, SPOT_MOVES } from './european.part.as';

const VECTOR: usize = 16;
const SINGLES_BYTES = LANE_LENGTH * 4 + 64;

/** For the spot, the volatility and the rate: scale, origin, first and last step, and the stride in bytes. */
export const BOX_AXES = memory.data(3 * 5 * 8, 16);
export const UNPRICED = memory.data(LANE_LENGTH * 4, 16);
const SHARES = memory.data(3 * SINGLES_BYTES, 16);
const OFFSETS = memory.data(SINGLES_BYTES, 16);
const OUTSIDE = memory.data(SINGLES_BYTES, 16);
const PREMIUMS = memory.data(SINGLES_BYTES, 16);
/** Adding 2²³ leaves a whole number in a float's low bits, which the mask keeps. */
const BITS = memory.data<u32>([0x4b000000, 0x007fffff]);

function termOf(axis: i32, term: i32): f64 {
  return load<f64>(BOX_AXES + 8 * (5 * axis + term));
}

/** Adds one axis's part to each scenario's offset in the box, which becomes NaN outside it. */
function placeOnAxis(axis: i32, lane: usize, end: usize): void {
  const scale = heldSingle(<f32>termOf(axis, 0));
  const origin = held(termOf(axis, 1));
  const first = heldSingle(<f32>termOf(axis, 2));
  const last = heldSingle(<f32>termOf(axis, 3));
  const stride = heldSingle(<f32>termOf(axis, 4));
  const shares = SHARES + axis * SINGLES_BYTES;
  for (let at: usize = 0; at < end; at += VECTOR) {
    const front = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(lane + 2 * at), origin));
    const back = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(lane + 2 * at, VECTOR), origin));
    const steps = f32x4.mul(scale, f64x2.shuffle(front, back, 0, 2));
    const below = f32x4.floor(steps);
    const isOutside = v128.or(f32x4.lt(steps, first), f32x4.gt(steps, last));
    const before = axis === 0 ? v128.load32_splat(BITS) : v128.load(at, OFFSETS);
    v128.store(shares + at, f32x4.sub(steps, below));
    v128.store(
      at,
      v128.or(f32x4.add(before, f32x4.mul(f32x4.sub(below, first), stride)), isOutside),
      OFFSETS,
    );
  }
}

/** A scenario outside the box reads its first node, and is marked. */
function settleOffsets(end: usize): void {
  const mask = v128.load32_splat(BITS, 4);
  for (let at: usize = 0; at < end; at += VECTOR) {
    const offsets = v128.load(at, OFFSETS);
    const isOutside = f32x4.ne(offsets, offsets);
    v128.store(at, isOutside, OUTSIDE);
    v128.store(at, v128.andnot(v128.and(offsets, mask), isOutside), OFFSETS);
  }
}

function mix(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)));
}

/** Between the node at each of four offsets and the next. */
function alongSpot(nodes: usize, a: usize, b: usize, c: usize, d: usize, share: v128): v128 {
  const front = v128.load64_lane(nodes + b, v128.load64_zero(nodes + a), 1);
  const back = v128.load64_lane(nodes + d, v128.load64_zero(nodes + c), 1);
  return mix(f32x4.shuffle(front, back, 0, 2, 4, 6), f32x4.shuffle(front, back, 1, 3, 5, 7), share);
}

/** The premium is NaN outside the box, and beside a node that is not yet known. */
function interpolate(nodes: usize, end: usize): void {
  const up = nodes + <usize>termOf(1, 4);
  const across = nodes + <usize>termOf(2, 4);
  const both = up + across - nodes;
  for (let at: usize = 0; at < end; at += VECTOR) {
    const a = load<u32>(at, OFFSETS);
    const b = load<u32>(at, OFFSETS + 4);
    const c = load<u32>(at, OFFSETS + 8);
    const d = load<u32>(at, OFFSETS + 12);
    const along = v128.load(at, SHARES);
    const toRate = v128.load(at, SHARES + 2 * SINGLES_BYTES);
    const lower = mix(
      inline.always(alongSpot(nodes, a, b, c, d, along)),
      inline.always(alongSpot(across, a, b, c, d, along)),
      toRate,
    );
    const higher = mix(
      inline.always(alongSpot(up, a, b, c, d, along)),
      inline.always(alongSpot(both, a, b, c, d, along)),
      toRate,
    );
    const premiums = mix(lower, higher, v128.load(at, SHARES + SINGLES_BYTES));
    v128.store(at, v128.or(premiums, v128.load(at, OUTSIDE)), PREMIUMS);
  }
}

export function exerciseEarly(count: i32, nodes: usize, sign: f64, spotToday: f64, strike: f64): i32 {
  const singlesEnd = <usize>count * 4;
  inline.always(placeOnAxis(0, MONEYNESS, singlesEnd));
  inline.always(placeOnAxis(1, SERIES_MOVES, singlesEnd));
  inline.always(placeOnAxis(2, RATE_MOVES, singlesEnd));
  settleOffsets(singlesEnd);
  interpolate(nodes, singlesEnd);
  const zero = held(0);
  const one = entry(ONE);
  const signs = held(sign);
  const spots = held(spotToday);
  const strikes = held(strike);
  // A premium is in units of a put's strike, and of a call's spot.
  const onPut = held(sign < 0 ? strike : 0);
  const isCall = f64x2.gt(signs, zero);
  let unpriced = 0;
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += VECTOR) {
    const premium = f64x2.promote_low_f32x4(v128.load64_zero(at >> 1, PREMIUMS));
    const spot = f64x2.mul(spots, f64x2.add(one, v128.load(at, SPOT_MOVES)));
    const european = v128.load(at, PRICES);
    const unit = v128.or(onPut, v128.and(spot, isCall));
    const kept = roundedPlusTimes(european, f64x2.pmax(premium, zero), unit);
    const price = f64x2.pmax(kept, f64x2.mul(signs, f64x2.sub(spot, strikes)));
    const isPriced = v128.and(f64x2.eq(premium, premium), f64x2.gt(spot, zero));
    let lanes = i64x2.bitmask(isPriced) ^ 3;
    if (!lanes) {
      v128.store(at, price, PRICES);
      continue;
    }
    v128.store(at, v128.bitselect(price, european, isPriced), PRICES);
    for (; lanes; lanes &= lanes - 1) {
      const scenario = <i32>(at >> 3) + ctz(lanes);
      if (scenario < count) store<i32>(UNPRICED + 4 * unpriced++, scenario);
    }
  }
  return unpriced;
}
