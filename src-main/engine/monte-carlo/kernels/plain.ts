import { hillRegression } from '../../estimators/tail-index.ts';
import { countAtMost, sampleOf } from '../../sample.ts';
import { roundLoadings, writeLoadings } from '../loadings.ts';
import {
  FIRST_FREE_BYTE,
  LARGEST_LOG_RETURN,
  LARGEST_SCORE,
  PAIRS_PER_BLOCK,
  PRODUCT_SCALE,
  ROW_GROUP,
  TILE,
  type Kernels,
} from './kernels.ts';

/** −1 to the power of the number of bits that the two share. */
function hadamardSign(row: number, column: number): number {
  let sign = 1;
  for (let shared = row & column; shared; shared &= shared - 1) sign = -sign;
  return sign;
}

/** The twin of simd.as.ts: it says what the kernels do, and serves where there is no WebAssembly SIMD. */
export const PLAIN_KERNELS: Kernels = {
  reserve: (bytes) => new ArrayBuffer(FIRST_FREE_BYTE + bytes),

  describe({ sorted, figures }) {
    const sample = sampleOf(sorted);
    figures.set([sample.moments.mean, sample.moments.sd, hillRegression(sample)?.intercept ?? NaN]);
  },

  slide({ sorted, doubledRanks }, value) {
    const leaving = doubledRanks[0];
    // Half of a doubled rank is a place among the days that share it.
    sorted.copyWithin(leaving >> 1, (leaving >> 1) + 1);
    const others = sorted.subarray(0, -1);
    const atMost = countAtMost(others, value);
    let below = atMost;
    while (below > 0 && others[below - 1] === value) below--;
    sorted.copyWithin(below + 1, below)[below] = value;

    const entering = below + atMost;
    for (let day = 1; day < doubledRanks.length; day++) {
      const without = doubledRanks[day] - 1 - Math.sign(doubledRanks[day] - leaving);
      doubledRanks[day - 1] = without + 1 + Math.sign(without + 1 - entering);
    }
    doubledRanks[doubledRanks.length - 1] = entering;
  },

  scoreRow({ row, scratch, doubledRanks, byDoubledRank }) {
    for (let day = 0; day < row.length; day++) scratch[day] = byDoubledRank[doubledRanks[day]];
    writeLoadings(scratch, scratch);
    roundLoadings(row, scratch);
  },

  addRow(direction, row, weight) {
    for (let k = 0; k < row.length; k++) direction[k] += Math.fround(Math.fround(weight) * row[k]);
  },

  dot: (row, other) => row.reduce((sum, entry, k) => sum + entry * other[k], 0),

  multiply(products, loadings, normals, patterns) {
    const columns = loadings.length / ROW_GROUP;
    const vectors = PAIRS_PER_BLOCK / patterns;
    products.fill(0);
    for (let row = 0; row < ROW_GROUP; row++) {
      for (let part = 0; part < patterns; part++) {
        for (let vector = 0; vector < vectors; vector++) {
          const inTile = vector % TILE;
          let at = ((part * vectors + vector - inTile) * columns) / patterns + 2 * inTile;
          let sum = 0;
          for (let column = 2 * part; column < columns; column += 2 * patterns, at += 2 * TILE) {
            sum += loadings[row * columns + column] * normals[at];
            sum += loadings[row * columns + column + 1] * normals[at + 1];
          }
          for (let pattern = 0; pattern < patterns; pattern++)
            products[row * PAIRS_PER_BLOCK + pattern * vectors + vector] +=
              hadamardSign(pattern, part) * sum * PRODUCT_SCALE;
        }
      }
    }
  },

  combine(latent, products, leads, spreads, leadLoading) {
    for (let i = 0; i < latent.length; i++) {
      latent[i] = leadLoading * leads[i] + spreads[i] * products[i >> 1];
    }
  },

  lookUpInPlace(values, { values: nodes, nodesPerUnit, bend }) {
    const last = nodes.length - 2;
    for (let i = 0; i < values.length; i++) {
      const size = Math.abs(values[i]);
      const position = Math.min(last, (nodesPerUnit * size) / (1 + bend * size));
      const node = Math.floor(position);
      const found = nodes[node] + (position - node) * (nodes[node + 1] - nodes[node]);
      values[i] = values[i] < 0 ? -found : found;
    }
  },

  addMargin(target, base, scores, curve, location, scale) {
    for (let i = 0; i < target.length; i++) {
      const score = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, scores[i]));
      let root = 0;
      for (let term = curve.length - 1; term >= 0; term--) root = curve[term] + root * score * score;
      target[i] = base[i] + location + scale * score * root * root;
    }
  },

  expm1InPlace(values) {
    for (let i = 0; i < values.length; i++) {
      values[i] = Math.expm1(Math.max(-LARGEST_LOG_RETURN, Math.min(LARGEST_LOG_RETURN, values[i])));
    }
  },

  widen: (doubles, singles) => doubles.set(singles),

  accumulate(pnl, prices, rates, { price, rate, cross }) {
    for (let i = 0; i < pnl.length; i++) pnl[i] += (price + cross * rates[i]) * prices[i] + rate * rates[i];
  },

  sift({ values, weights, sums, between }, count, low, high) {
    let found = 0;
    for (let i = 0; i < count; i++) {
      if (values[i] < low) {
        sums[0] += weights[i];
        sums[1] += weights[i] * values[i];
      } else if (values[i] <= high) {
        between[found++] = i;
      }
    }
    return found;
  },
};
