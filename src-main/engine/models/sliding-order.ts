import type { Sample } from '../estimator.ts';
import { orderOf, sampleOf, type Ranking } from '../sample.ts';

/** Shifts for each value, beyond which sorting afresh is cheaper. */
const SHIFT_BUDGET = 64;

/** Insertion sort from a guessed order, which it overwrites. Null where the guess is too far off. */
function settle(values: Float64Array, order: Int32Array): Ranking | null {
  const n = values.length;
  const sorted = new Float64Array(n);
  let budget = SHIFT_BUDGET * n;
  for (let i = 0; i < n; i++) {
    const day = order[i];
    const value = values[day];
    let place = i;
    for (; place > 0; place--) {
      const before = sorted[place - 1];
      if (before < value || (before === value && order[place - 1] < day)) break;
      sorted[place] = before;
      order[place] = order[place - 1];
    }
    sorted[place] = value;
    order[place] = day;
    if ((budget -= i - place) < 0) return null;
  }
  return { sorted, order };
}

/**
 * Samples of a window that moves forward. Neither P&L nor its filtered residuals change order much overnight,
 * so the last order found sorts the next window in about linear time.
 */
export class SlidingOrder {
  #start = 0;
  #order: Int32Array = new Int32Array(0);

  /** `start` is the day of the first value. */
  sample(values: Float64Array, start: number): Sample {
    return sampleOf(values, () => this.#rank(values, start));
  }

  #rank(values: Float64Array, start: number): Ranking {
    let ranking = this.#fromLastOrder(values, start - this.#start);
    if (!ranking) {
      const order = orderOf(values);
      ranking = { order, sorted: Float64Array.from(order, (day) => values[day]) };
    }
    this.#start = start;
    this.#order = ranking.order;
    return ranking;
  }

  #fromLastOrder(values: Float64Array, moved: number): Ranking | null {
    const last = this.#order;
    const n = values.length;
    if (last.length !== n || moved < 0 || moved >= Math.min(n, 2 * SHIFT_BUDGET)) return null;
    const guess = new Int32Array(n);
    let filled = 0;
    for (let i = 0; i < n; i++) if (last[i] >= moved) guess[filled++] = last[i] - moved;
    for (; filled < n; filled++) guess[filled] = filled;
    return settle(values, guess);
  }
}
