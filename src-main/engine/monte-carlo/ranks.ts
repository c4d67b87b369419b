import type { FactorWindow } from '../estimator.ts';
import type { FactorModel } from '../history.ts';

/** Beyond this many days, ranking or counting afresh is quicker than moving one day at a time. */
const LONGEST_SLIDE = 64;

/** True where `to` is best reached by sliding `from` forward. */
export function canSlide(from: FactorWindow, to: FactorWindow): boolean {
  const days = to.start - from.start;
  return from.model === to.model && to.end - from.end === days && days >= 0 && days <= LONGEST_SLIDE;
}

/** How many of the days in `order` come before `day`, by return and then by date. */
function place(order: Int32Array, length: number, returns: Float64Array, day: number): number {
  const value = returns[day];
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const other = returns[order[middle]];
    if (other < value || (other === value && order[middle] < day)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function orderDays(returns: Float64Array, start: number, end: number): Int32Array {
  const order = new Int32Array(end - start).map((_, index) => start + index);
  return order.sort((left, right) => returns[left] - returns[right] || left - right);
}

/** Each factor's days in ascending order of return. It slides to the same state as it is built in. */
export class RankedWindow implements FactorWindow {
  readonly model: FactorModel;
  readonly orders: Int32Array[];
  start: number;
  end: number;

  constructor({ model, start, end }: FactorWindow) {
    this.model = model;
    this.start = start;
    this.end = end;
    this.orders = model.factors.map(({ returns }) => orderDays(returns, start, end));
  }

  get days(): number {
    return this.end - this.start;
  }

  slideOneDay(): void {
    const { days, start, end } = this;
    this.orders.forEach((order, factor) => {
      const { returns } = this.model.factors[factor];
      const leaving = place(order, days, returns, start);
      const entering = place(order, days, returns, end);
      if (entering > leaving) order.copyWithin(leaving, leaving + 1, entering)[entering - 1] = end;
      else order.copyWithin(entering + 1, entering, leaving)[entering] = end;
    });
    this.start++;
    this.end++;
  }

  /** Writes the factor's returns in ascending order. */
  writeSorted(target: Float64Array, factor: number): void {
    const order = this.orders[factor];
    const { returns } = this.model.factors[factor];
    for (let rank = 0; rank < order.length; rank++) target[rank] = returns[order[rank]];
  }

  /**
   * Writes, oldest day first, twice the rank counted from 0. Tied days share their mean rank,
   * which the doubling keeps whole.
   */
  writeDoubledRanks(target: Int32Array, factor: number): void {
    const order = this.orders[factor];
    const { returns } = this.model.factors[factor];
    const { start } = this;
    for (let from = 0, to = 0; from < order.length; from = to) {
      const value = returns[order[to++]];
      while (to < order.length && returns[order[to]] === value) to++;
      for (let rank = from; rank < to; rank++) target[order[rank] - start] = from + to - 1;
    }
  }
}

/** `quantile` at rank/(days + 1), with ranks from 1, indexed as `writeDoubledRanks` writes them. */
export function scoresByDoubledRank(days: number, quantile: (p: number) => number): Float64Array {
  return new Float64Array(2 * days - 1).map((_, doubled) => quantile((doubled / 2 + 1) / (days + 1)));
}
