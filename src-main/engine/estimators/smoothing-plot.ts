import type { Plot } from '#shared/domain/plot.ts';
import { english } from '#shared/format.ts';
import type { Law } from '../law.ts';

const CURVE_POINTS = 300;
/** The plot reaches to this multiple of the widest tail asked for. */
const TAIL_MULTIPLE = 4;

/** The left end of a smoothed distribution function, over the steps that it smooths. */
export function smoothingPlot(sorted: Float64Array, law: Law, tailProbabilities: readonly number[]): Plot {
  const n = sorted.length;
  const top = Math.min(0.75, TAIL_MULTIPLE * Math.max(...tailProbabilities, 2 / n));
  const steps = sorted.subarray(0, Math.ceil(top * n));
  const from = Math.min(sorted[0], law.quantile(0.1 * Math.min(1 / n, ...tailProbabilities)));
  const to = law.quantile(top);
  const x = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => from + ((to - from) * i) / CURVE_POINTS);
  return {
    title: 'Smoothed distribution function',
    caption:
      'The share of days with a P&L at or below each amount. VaR is read where the smooth curve crosses the dashed line; the curve should stay close to the steps.',
    x: { label: 'P&L', kind: 'money' },
    y: { label: 'Share of days', kind: 'percent' },
    series: [
      {
        name: 'Observed',
        style: 'step',
        role: 'context',
        x: [from, ...steps],
        y: [0, ...steps.map((_, i) => (i + 1) / n)],
      },
      { name: 'Smoothed', style: 'line', x, y: x.map((at) => law.cdf(at)) },
    ],
    marks: tailProbabilities.map((p) => ({ axis: 'y', value: p, label: `VaR ${english.level(1 - p)}` })),
  };
}
