// AssemblyScript. kernels.ts says what each function does; here arrays are byte addresses.
import { heldSingle, singlePlusTimes } from '../../math/pairs.part.as';

export { describe, scoreRow, slide } from './fitting.part.as';

export { addRow, dot, multiply } from './products.part.as';

const VECTOR: usize = 16;
const BLOCK_BYTES: usize = 512 * 4;

/** A float's sign bit, and 2²³: adding that leaves a whole number in a float's low bits, at far less cost than a conversion. */
const BITS = memory.data<u32>([0x80000000, 0x4b000000]);
const ADDRESSES = memory.data(512 * 4, 16);
const SHARES = memory.data(512 * 4, 16);

export function combine(
  latent: usize,
  products: usize,
  leads: usize,
  spreads: usize,
  leadLoading: f32,
): void {
  const loading = heldSingle(leadLoading);
  for (const end = latent + BLOCK_BYTES; latent < end; latent += 2 * VECTOR) {
    const four = v128.load(products);
    const front = f32x4.mul(v128.load(spreads), f32x4.shuffle(four, four, 0, 0, 1, 1));
    const back = f32x4.mul(v128.load(spreads, VECTOR), f32x4.shuffle(four, four, 2, 2, 3, 3));
    v128.store(latent, singlePlusTimes(front, loading, v128.load(leads)));
    v128.store(latent, singlePlusTimes(back, loading, v128.load(leads, VECTOR)), VECTOR);
    products += VECTOR;
    spreads += 2 * VECTOR;
    leads += 2 * VECTOR;
  }
}

export function lookUp(values: usize, nodes: usize, lastNode: f32, nodesPerUnit: f32, bend: f32): void {
  const signBit = v128.load32_splat(BITS);
  const wholeBias = v128.load32_splat(BITS, 4);
  const last = heldSingle(lastNode);
  const perUnit = heldSingle(nodesPerUnit);
  const bends = heldSingle(bend);
  const table = i32x4.splat(<i32>nodes);
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR) {
    const size = v128.andnot(v128.load(values + at), signBit);
    const bent = f32x4.div(f32x4.mul(size, perUnit), f32x4.add(f32x4.splat(1), f32x4.mul(bends, size)));
    const position = f32x4.pmin(last, bent);
    const node = f32x4.floor(position);
    // Four times the whole number, without the bits of 2²³.
    const offset = i32x4.shr_u(i32x4.shl(f32x4.add(node, wholeBias), 10), 8);
    v128.store(at, i32x4.add(table, offset), ADDRESSES);
    v128.store(at, f32x4.sub(position, node), SHARES);
  }
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR) {
    const front = loadNeighbours(load<u32>(at, ADDRESSES), load<u32>(at, ADDRESSES + 4));
    const back = loadNeighbours(load<u32>(at, ADDRESSES + 8), load<u32>(at, ADDRESSES + 12));
    const below = f32x4.shuffle(front, back, 0, 2, 4, 6);
    const above = f32x4.shuffle(front, back, 1, 3, 5, 7);
    const found = f32x4.add(below, f32x4.mul(v128.load(at, SHARES), f32x4.sub(above, below)));
    v128.store(values + at, v128.xor(found, v128.and(v128.load(values + at), signBit)));
  }
}

function loadNeighbours(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function addMargin(
  target: usize,
  base: usize,
  scores: usize,
  curve: usize,
  largest: f32,
  location: f32,
  scale: f32,
): void {
  const highest = heldSingle(largest);
  const lowest = heldSingle(-largest);
  const locations = heldSingle(location);
  const scales = heldSingle(scale);
  const c0 = v128.load32_splat(curve);
  const c1 = v128.load32_splat(curve, 4);
  const c2 = v128.load32_splat(curve, 8);
  const c3 = v128.load32_splat(curve, 12);
  const c4 = v128.load32_splat(curve, 16);
  const c5 = v128.load32_splat(curve, 20);
  const c6 = v128.load32_splat(curve, 24);
  const c7 = v128.load32_splat(curve, 28);
  const c8 = v128.load32_splat(curve, 32);
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR) {
    const score = f32x4.pmax(f32x4.pmin(v128.load(scores + at), highest), lowest);
    const x = f32x4.mul(score, score);
    const x2 = f32x4.mul(x, x);
    // Two chains, of the even and the odd powers, wait for each other less than one would.
    const even = singlePlusTimes(c2, singlePlusTimes(c4, singlePlusTimes(c6, c8, x2), x2), x2);
    const odd = singlePlusTimes(c1, singlePlusTimes(c3, singlePlusTimes(c5, c7, x2), x2), x2);
    const root = singlePlusTimes(singlePlusTimes(c0, even, x2), odd, x);
    const centre = f32x4.add(v128.load(base + at), locations);
    v128.store(target + at, singlePlusTimes(centre, f32x4.mul(scales, score), f32x4.mul(root, root)));
  }
}

/** A Taylor series at x/256, doubled eight times by e²ˣ − 1 = (eˣ − 1)(eˣ + 1), which cancels nothing. */
export function expm1(values: usize, largest: f32): void {
  const highest = heldSingle(largest);
  const lowest = heldSingle(-largest);
  const shrink = heldSingle(1.0 / 256);
  const one = heldSingle(1);
  const two = heldSingle(2);
  const half = heldSingle(0.5);
  const sixth = heldSingle(1.0 / 6);
  const twentyFourth = heldSingle(1.0 / 24);
  const end = values + BLOCK_BYTES;
  for (let at = values; at < end; at += VECTOR) {
    const x = f32x4.mul(shrink, f32x4.pmax(lowest, f32x4.pmin(highest, v128.load(at))));
    const higher = f32x4.add(half, f32x4.mul(x, f32x4.add(sixth, f32x4.mul(x, twentyFourth))));
    v128.store(at, f32x4.mul(x, f32x4.add(one, f32x4.mul(x, higher))));
  }
  for (let doubling = 0; doubling < 8; doubling++) {
    for (let at = values; at < end; at += VECTOR) {
      const growth = v128.load(at);
      v128.store(at, f32x4.mul(growth, f32x4.add(growth, two)));
    }
  }
}

export function widen(doubles: usize, singles: usize): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 8)
    v128.store(doubles + 2 * at, f64x2.promote_low_f32x4(v128.load64_zero(singles + at)));
}

export function accumulate(pnl: usize, prices: usize, rates: usize, price: f32, rate: f32, cross: f32): void {
  const perPrice = heldSingle(price);
  const perRate = heldSingle(rate);
  const perBoth = heldSingle(cross);
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR) {
    const rateReturn = v128.load(rates + at);
    const fromPrice = f32x4.mul(f32x4.add(perPrice, f32x4.mul(perBoth, rateReturn)), v128.load(prices + at));
    const change = f32x4.add(fromPrice, f32x4.mul(perRate, rateReturn));
    v128.store(pnl + at, f32x4.add(v128.load(pnl + at), change));
  }
}

export function sift(
  values: usize,
  weights: usize,
  sums: usize,
  between: usize,
  count: i32,
  low: f32,
  high: f32,
): i32 {
  const lows = heldSingle(low);
  const highs = heldSingle(high);
  let weight = f64x2.splat(0);
  let sum = weight;
  let found = 0;
  for (let index = 0; index < count; index += 4, values += VECTOR, weights += 2 * VECTOR) {
    const value = v128.load(values);
    const isBelow = f32x4.lt(value, lows);
    const below = v128.and(value, isBelow);
    const front = v128.and(v128.load(weights), i32x4.shuffle(isBelow, isBelow, 0, 0, 1, 1));
    const back = v128.and(v128.load(weights, VECTOR), i32x4.shuffle(isBelow, isBelow, 2, 2, 3, 3));
    const frontSum = f64x2.mul(front, f64x2.promote_low_f32x4(below));
    const backSum = f64x2.mul(back, f64x2.promote_low_f32x4(f32x4.shuffle(below, below, 2, 3, 2, 3)));
    weight = f64x2.add(weight, f64x2.add(front, back));
    sum = f64x2.add(sum, f64x2.add(frontSum, backSum));
    for (let lanes = i32x4.bitmask(v128.andnot(f32x4.le(value, highs), isBelow)); lanes; lanes &= lanes - 1) {
      store<i32>(between + 4 * found++, index + ctz(lanes));
    }
  }
  store<f64>(sums, load<f64>(sums) + f64x2.extract_lane(weight, 0) + f64x2.extract_lane(weight, 1));
  store<f64>(sums, load<f64>(sums, 8) + f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1), 8);
  return found;
}
