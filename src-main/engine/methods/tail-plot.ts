import type { Plot } from '#shared/domain/plot.ts';
import { english } from '#shared/format.ts';
import type { Law } from '../law.ts';

const WIDEST_TAIL = 0.25;
const CURVE_POINTS = 120;
/** A very fat tail is cut off at this multiple of the worst loss, or it would squash the data into a corner. */
const FURTHEST_LOSS = 3;

/** A law's left tail against the observed one. With `rescaled`, the days were brought to tomorrow's volatility. */
export function tailPlot(
  sorted: Float64Array,
  law: Law,
  tailProbabilities: readonly number[],
  rescaled: boolean,
): Plot {
  const n = sorted.length;
  const observed = sorted.subarray(0, Math.ceil(WIDEST_TAIL * n));
  const deepest = Math.min(0.5 / n, ...tailProbabilities);
  const furthest = Math.max(
    FURTHEST_LOSS * Math.abs(sorted[0]),
    ...tailProbabilities.map((p) => -law.quantile(p)),
  );
  const curve = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => {
    const p = WIDEST_TAIL * (deepest / WIDEST_TAIL) ** (i / CURVE_POINTS);
    return { p, loss: -law.quantile(p) };
  }).filter(({ loss }) => loss <= furthest);

  return {
    title: 'The tail, modelled and observed',
    caption: `The chance of losing at least each amount in a day${rescaled ? ", with past days rescaled to tomorrow's volatility" : ''}. Points to the right of the line are losses larger than the method expects.`,
    x: { label: 'Loss', kind: 'money' },
    y: { label: 'Chance of a larger loss', kind: 'percent', log: true },
    series: [
      { name: 'Method', style: 'line', x: curve.map(({ loss }) => loss), y: curve.map(({ p }) => p) },
      {
        name: 'Observed',
        style: 'points',
        x: observed.map((x) => -x),
        y: observed.map((_, i) => (i + 0.5) / n),
      },
    ],
    marks: tailProbabilities.map((p) => ({ axis: 'y', value: p, label: `VaR ${english.level(1 - p)}` })),
  };
}
