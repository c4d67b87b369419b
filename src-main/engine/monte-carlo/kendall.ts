import type { FactorWindow } from '../estimator.ts';
import { orderOf } from '../sample.ts';
import type { RankedWindow } from './ranks.ts';

/**
 * Concordant less discordant pairs of days, in O(n log n): days are taken in the order of the first
 * factor, and a Fenwick tree counts the earlier ones that the second factor ranks lower and higher.
 */
function netConcordance(order: Int32Array, first: Int32Array, second: Int32Array): number {
  const tree = new Int32Array(2 * order.length);
  const countBelow = (rank: number) => {
    let count = 0;
    for (let node = rank; node > 0; node -= node & -node) count += tree[node];
    return count;
  };
  let net = 0;
  for (let from = 0, to = 0; from < order.length; from = to) {
    const tiedRank = first[order[from]];
    for (; to < order.length && first[order[to]] === tiedRank; to++) {
      const rank = second[order[to]];
      net += countBelow(rank) - (from - countBelow(rank + 1));
    }
    for (let at = from; at < to; at++) {
      for (let node = second[order[at]] + 1; node < tree.length; node += node & -node) tree[node]++;
    }
  }
  return net;
}

function countBits(word: number): number {
  const twos = word - ((word >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Kendall's τ for every two factors. The counts are whole numbers, so sliding them loses nothing. */
export class KendallCounts {
  readonly #size: number;
  /** The lower triangle. A factor against itself counts its pairs of days that are not tied. */
  readonly #net: Float64Array;
  /** For each factor, one bit for each day: is its return above, or below, that of a given day? */
  readonly #above: Int32Array;
  readonly #below: Int32Array;

  constructor(window: RankedWindow) {
    const size = window.factors;
    this.#size = size;
    this.#net = new Float64Array(size * size);
    this.#above = new Int32Array(size * Math.ceil(window.days / 32));
    this.#below = new Int32Array(this.#above.length);
    const ranks = Array.from({ length: size }, (_, factor) => window.ranksOf(factor).doubledRanks);
    for (let row = 0; row < size; row++) {
      const order = orderOf(Float64Array.from(ranks[row]));
      for (let column = 0; column <= row; column++)
        this.#net[row * size + column] = netConcordance(order, ranks[row], ranks[column]);
    }
  }

  /** τ-b, which allows for ties; 0 where either factor is constant. */
  tau(first: number, second: number): number {
    const net = (row: number, column: number) => this.#net[row * this.#size + column];
    const untied = net(first, first) * net(second, second);
    return untied > 0 ? net(Math.max(first, second), Math.min(first, second)) / Math.sqrt(untied) : 0;
  }

  /** sin(πτ/2), the correlation of any elliptical copula with that τ, row by row. */
  correlations(): Float64Array {
    const size = this.#size;
    const matrix = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      matrix[row * size + row] = 1;
      for (let column = 0; column < row; column++) {
        const correlation = Math.sin((Math.PI / 2) * this.tau(row, column));
        matrix[row * size + column] = matrix[column * size + row] = correlation;
      }
    }
    return matrix;
  }

  /** Moves the counts from `window`, which they describe, to the window one day later. */
  slideOneDay(window: FactorWindow): void {
    this.#addPairsWith(window.start, -1, window);
    this.#addPairsWith(window.end, 1, window);
  }

  /** Counts the pairs that `day` forms with the days that stay in the window. */
  #addPairsWith(day: number, sign: number, { model, start, end }: FactorWindow): void {
    const size = this.#size;
    const above = this.#above;
    const below = this.#below;
    const words = above.length / size;
    for (let factor = 0; factor < size; factor++) {
      const returns = model.moves[factor];
      const pivot = returns[day];
      for (let word = 0, other = start + 1; word < words; word++) {
        let aboveBits = 0;
        let belowBits = 0;
        for (const stop = Math.min(end, other + 32); other < stop; other++) {
          aboveBits = (aboveBits << 1) | Number(returns[other] > pivot);
          belowBits = (belowBits << 1) | Number(returns[other] < pivot);
        }
        above[factor * words + word] = aboveBits;
        below[factor * words + word] = belowBits;
      }
    }
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        let net = 0;
        for (
          let word = 0, left = row * words, right = column * words;
          word < words;
          word++, left++, right++
        ) {
          net += countBits((above[left] & above[right]) | (below[left] & below[right]));
          net -= countBits((above[left] & below[right]) | (below[left] & above[right]));
        }
        this.#net[row * size + column] += sign * net;
      }
    }
  }
}
