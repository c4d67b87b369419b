// AssemblyScript. The normal distribution function, from a table of cubics that normal-table.ts describes.
import { clamp, line, plusTimes, WHOLE_BIAS } from '../../math/pairs.part.as';

export const NORMAL_CELLS_PER_UNIT: f64 = 384;
/** Beyond this the function is within 1e-18 of 0 or 1. */
export const NORMAL_REACH: f64 = 9;

const CELL_BYTES = 32;
/** The caller fills it in. It has room for any cell that a NaN may give. */
export const NORMAL_TABLE = memory.data(8192 * CELL_BYTES, 64);
export const CELL_MASK = memory.data<u32>([8191 * CELL_BYTES]);

export const NORMAL_RANGE = memory.data<f64>([-NORMAL_REACH, NORMAL_REACH]);
/** This line in x leaves in its low bits a byte of x's cell, which the mask turns into the first. */
export const TO_CELL = memory.data<f64>([
  WHOLE_BIAS + NORMAL_REACH * NORMAL_CELLS_PER_UNIT * CELL_BYTES,
  NORMAL_CELLS_PER_UNIT * CELL_BYTES,
]);

/** Of two arguments within the range, whose cells begin at these bytes of the table. */
export function normalCdfIn(first: usize, second: usize, x: v128): v128 {
  const firstHigh = v128.load(first, NORMAL_TABLE + 16);
  const secondHigh = v128.load(second, NORMAL_TABLE + 16);
  const high = plusTimes(
    f64x2.shuffle(firstHigh, secondHigh, 0, 2),
    f64x2.shuffle(firstHigh, secondHigh, 1, 3),
    x,
  );
  const firstLow = v128.load(first, NORMAL_TABLE);
  const secondLow = v128.load(second, NORMAL_TABLE);
  const slope = plusTimes(f64x2.shuffle(firstLow, secondLow, 1, 3), high, x);
  return plusTimes(f64x2.shuffle(firstLow, secondLow, 0, 2), slope, x);
}

/** Good to 1e-14. */
export function normalCdf(argument: v128): v128 {
  const x = clamp(argument, NORMAL_RANGE);
  const cells = v128.and(line(TO_CELL, 0, x), v128.load32_splat(CELL_MASK));
  return inline.always(normalCdfIn(i32x4.extract_lane(cells, 0), i32x4.extract_lane(cells, 2), x));
}
