import type { MethodOptions } from '#shared/domain/settings.ts';
import type { Random } from '../math/random.ts';
import { lastWindow, type Filtered, type Window } from '../models/windows.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { sampleOf } from '../sample.ts';
import type { History } from '../scenarios/factor-model.ts';
import type { Filter } from '../volatility/filter.ts';

/**
 * `size` days in blocks, which keeps volatility clusters together. Blocks may hang over either end, so that
 * every day is equally likely, and are put in date order, so that recent days stay recent for age weights.
 */
export function blockDays(size: number, blockLength: number, random: Random): Int32Array {
  const blocks: { first: number; length: number }[] = [];
  for (let left = size; left > 0;) {
    const start = random.integer(size + blockLength - 1) - (blockLength - 1);
    const first = Math.max(0, start);
    const length = Math.min(left, Math.min(size, start + blockLength) - first);
    blocks.push({ first, length });
    left -= length;
  }
  const days = new Int32Array(size);
  let filled = 0;
  for (const { first, length } of blocks.sort((a, b) => a.first - b.first)) {
    for (let i = 0; i < length; i++) days[filled++] = first + i;
  }
  return days;
}

/** These days of a window, counted from its start, as a history. Factors are copied only `withFactors`. */
export function historyOfDays({ history, start }: Window, days: Int32Array, withFactors: boolean): History {
  function pick(series: Float64Array): Float64Array {
    const picked = new Float64Array(days.length);
    for (let i = 0; i < days.length; i++) picked[i] = series[start + days[i]];
    return picked;
  }
  const model = withFactors ? history.model : null;
  return {
    pnl: pick(history.pnl),
    model: model && {
      ...model,
      moves: model.moves.map(pick),
    },
  };
}

/**
 * The residual bootstrap of Christoffersen and Gonçalves: the filter is refitted to a series that it generated
 * from its own reshuffled residuals, and the refitted filter then reads tomorrow's volatility off the real days.
 */
export function resampleFilter(
  filter: Filter,
  { sample }: Window,
  view: Filtered,
  random: Random,
  options: MethodOptions,
): Outcome<Filtered> {
  const residuals = view.residuals().values;
  const drawn = residuals.map(() => residuals[random.integer(residuals.length)]);
  if (!filter.estimated) {
    const redrawn = sampleOf(drawn);
    return { ...view, residuals: () => redrawn };
  }
  const { process } = view.fit;
  let variance = view.variances[0];
  const pnl = drawn.map((z) => {
    const deviation = Math.sqrt(variance) * z;
    variance = process.nextVariance(variance, deviation);
    return process.mean + deviation;
  });
  const refitted = lastWindow({ pnl, model: null }, pnl.length, options).filtered(filter);
  if (isUnavailable(refitted)) return refitted;
  return { ...refitted, variances: refitted.fit.process.variances(sample.values) };
}
