// AssemblyScript. The kernels that read loadings. kernels.ts says what each does; here arrays are byte addresses.
import { heldSingle } from '../../math/pairs.part.as';

const VECTOR: usize = 16;
const PRODUCT_ROW_BYTES: usize = 256 * 4;
const PRODUCT_BYTES: usize = 4 * PRODUCT_ROW_BYTES;

export function addRow(direction: usize, row: usize, columns: i32, weight: f32): void {
  const weights = heldSingle(weight);
  const end = row + 2 * columns;
  for (; row + 8 <= end; row += 8, direction += VECTOR) {
    const entries = f32x4.convert_i32x4_s(v128.load16x4_s(row));
    v128.store(direction, f32x4.add(v128.load(direction), f32x4.mul(weights, entries)));
  }
  for (; row < end; row += 2, direction += 4)
    store<f32>(direction, load<f32>(direction) + weight * <f32>load<i16>(row));
}

export function dot(row: usize, other: usize, columns: i32): i32 {
  const end = row + 2 * columns;
  let sums = i32x4.splat(0);
  for (; row + VECTOR <= end; row += VECTOR, other += VECTOR)
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(row), v128.load(other)));
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  let sum = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  for (; row < end; row += 2, other += 2) sum += <i32>load<i16>(row) * <i32>load<i16>(other);
  return sum;
}

export function multiply(
  products: usize,
  loadings: usize,
  normals: usize,
  rowBytes: usize,
  patterns: usize,
  scale: f32,
): void {
  const share = PRODUCT_ROW_BYTES / patterns;
  for (let part: usize = 0; part < patterns; part++) {
    const from = loadings + 4 * part;
    multiplyPart(products + part * share, share, from, normals, rowBytes, 4 * patterns, scale);
    normals += (share * rowBytes) / patterns / 4;
  }
  if (patterns > 1) mixEightParts(products);
}

/** Four rows by two vectors of sums is as much as the sixteen registers of x64 hold. */
function multiplyPart(
  products: usize,
  productBytes: usize,
  loadings: usize,
  normals: usize,
  rowBytes: usize,
  step: usize,
  scale: f32,
): void {
  const rowEnd = loadings + rowBytes;
  const twoRows = 2 * rowBytes;
  const threeRows = 3 * rowBytes;
  for (let out = products; out < products + productBytes; out += 2 * VECTOR) {
    let firstLeft = i32x4.splat(0);
    let firstRight = firstLeft;
    let secondLeft = firstLeft;
    let secondRight = firstLeft;
    let thirdLeft = firstLeft;
    let thirdRight = firstLeft;
    let fourthLeft = firstLeft;
    let fourthRight = firstLeft;
    for (let at = loadings; at < rowEnd; at += step, normals += 2 * VECTOR) {
      const left = v128.load(normals);
      const right = v128.load(normals, VECTOR);
      const first = v128.load32_splat(at);
      firstLeft = i32x4.add(firstLeft, i32x4.dot_i16x8_s(first, left));
      firstRight = i32x4.add(firstRight, i32x4.dot_i16x8_s(first, right));
      const second = v128.load32_splat(at + rowBytes);
      secondLeft = i32x4.add(secondLeft, i32x4.dot_i16x8_s(second, left));
      secondRight = i32x4.add(secondRight, i32x4.dot_i16x8_s(second, right));
      const third = v128.load32_splat(at + twoRows);
      thirdLeft = i32x4.add(thirdLeft, i32x4.dot_i16x8_s(third, left));
      thirdRight = i32x4.add(thirdRight, i32x4.dot_i16x8_s(third, right));
      const fourth = v128.load32_splat(at + threeRows);
      fourthLeft = i32x4.add(fourthLeft, i32x4.dot_i16x8_s(fourth, left));
      fourthRight = i32x4.add(fourthRight, i32x4.dot_i16x8_s(fourth, right));
    }
    storeSums(out, firstLeft, firstRight, scale);
    storeSums(out + PRODUCT_ROW_BYTES, secondLeft, secondRight, scale);
    storeSums(out + 2 * PRODUCT_ROW_BYTES, thirdLeft, thirdRight, scale);
    storeSums(out + 3 * PRODUCT_ROW_BYTES, fourthLeft, fourthRight, scale);
  }
}

function storeSums(out: usize, left: v128, right: v128, scale: f32): void {
  v128.store(out, f32x4.mul(f32x4.splat(scale), f32x4.convert_i32x4_s(left)));
  v128.store(out, f32x4.mul(f32x4.splat(scale), f32x4.convert_i32x4_s(right)), VECTOR);
}

/** The Walsh-Hadamard transform across the eighths of each row. */
function mixEightParts(products: usize): void {
  const part = PRODUCT_ROW_BYTES / 8;
  for (let row = products; row < products + PRODUCT_BYTES; row += PRODUCT_ROW_BYTES) {
    for (let at = row; at < row + part; at += VECTOR) {
      inline.always(mixFour(at, part));
      inline.always(mixFour(at + 4 * part, part));
    }
    for (let at = row; at < row + 4 * part; at += VECTOR) {
      const front = v128.load(at);
      const back = v128.load(at + 4 * part);
      v128.store(at, f32x4.add(front, back));
      v128.store(at + 4 * part, f32x4.sub(front, back));
    }
  }
}

function mixFour(at: usize, part: usize): void {
  const first = v128.load(at);
  const second = v128.load(at + part);
  const third = v128.load(at + 2 * part);
  const fourth = v128.load(at + 3 * part);
  const frontSum = f32x4.add(first, second);
  const frontGap = f32x4.sub(first, second);
  const backSum = f32x4.add(third, fourth);
  const backGap = f32x4.sub(third, fourth);
  v128.store(at, f32x4.add(frontSum, backSum));
  v128.store(at + part, f32x4.add(frontGap, backGap));
  v128.store(at + 2 * part, f32x4.sub(frontSum, backSum));
  v128.store(at + 3 * part, f32x4.sub(frontGap, backGap));
}
