// AssemblyScript. The normal distribution function, by Taylor's series from the nearest node of a table.
import { clamp, entry, line, plusTimes, WHOLE_BIAS } from '../../math/pairs.part.as';

export const NORMAL_NODES_PER_UNIT: f64 = 128;
/** Beyond this the function is within 1e-18 of 0 or 1. */
export const NORMAL_REACH: f64 = 9;

/** Φ and φ at each node, which the caller fills in. It has room for any index that a NaN may give. */
export const NORMAL_TABLE = memory.data(4096 * 16, 16);

const RANGE = memory.data<f64>([-NORMAL_REACH, NORMAL_REACH]);
/** Adding it leaves the index of the nearest node in the low bits. */
const NODE_BIAS = memory.data<f64>([WHOLE_BIAS / NORMAL_NODES_PER_UNIT + NORMAL_REACH]);
const SERIES = memory.data<f64>([1, -1.0 / 2, 1.0 / 6, -1.0 / 24, -1.0 / 6, 1.0 / 8]);

/** Good to 1e-14. */
export function normalCdf(argument: v128): v128 {
  const x = clamp(argument, RANGE);
  const biased = f64x2.add(x, entry(NODE_BIAS));
  const node = f64x2.sub(biased, entry(NODE_BIAS));
  const first = v128.load((i32x4.extract_lane(biased, 0) & 4095) << 4, NORMAL_TABLE);
  const second = v128.load((i32x4.extract_lane(biased, 2) & 4095) << 4, NORMAL_TABLE);
  const h = f64x2.sub(x, node);
  // Φ(node + h) − Φ(node) = φ(node)·h·(1 − u/2 + u²/6 − u³/24 − h²/6 + u·h²/8), with u = node·h.
  const u = f64x2.mul(node, h);
  const inU = plusTimes(line(SERIES, 0, u), line(SERIES, 2, u), f64x2.mul(u, u));
  const series = plusTimes(inU, line(SERIES, 4, u), f64x2.mul(h, h));
  return plusTimes(
    f64x2.shuffle(first, second, 0, 2),
    f64x2.mul(f64x2.shuffle(first, second, 1, 3), h),
    series,
  );
}

/** `normalCdf` of every entry of a lane, with its constants in registers. */
export function normalCdfInPlace(lane: usize, end: usize): void {
  const lowest = entry(RANGE, 0);
  const highest = entry(RANGE, 1);
  const bias = entry(NODE_BIAS);
  const one = entry(SERIES, 0);
  const onU = entry(SERIES, 1);
  const sixth = entry(SERIES, 2);
  const onCube = entry(SERIES, 3);
  const eighth = entry(SERIES, 5);
  for (let at = lane; at < lane + end; at += 16) {
    const x = f64x2.pmin(f64x2.pmax(v128.load(at), lowest), highest);
    const biased = f64x2.add(x, bias);
    const node = f64x2.sub(biased, bias);
    const bits = i64x2.extract_lane(i32x4.shuffle(biased, biased, 0, 2, 0, 2), 0);
    const first = v128.load(((<u32>bits) & 4095) << 4, NORMAL_TABLE);
    const second = v128.load(((<u32>(bits >> 32)) & 4095) << 4, NORMAL_TABLE);
    const h = f64x2.sub(x, node);
    const u = f64x2.mul(node, h);
    const inU = plusTimes(one, plusTimes(onU, plusTimes(sixth, onCube, u), u), u);
    const series = plusTimes(inU, f64x2.sub(f64x2.mul(eighth, u), sixth), f64x2.mul(h, h));
    v128.store(
      at,
      plusTimes(f64x2.shuffle(first, second, 0, 2), f64x2.mul(f64x2.shuffle(first, second, 1, 3), h), series),
    );
  }
}
