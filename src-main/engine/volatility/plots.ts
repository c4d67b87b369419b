import type { Plot, PlotAxis } from '#shared/domain/plot.ts';

/** Positions in the history, which the caller that knows the calendar turns into dates. */
export const DAY_AXIS: PlotAxis = { label: 'Date', kind: 'date' };

export function dayPositions(start: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, day) => start + day);
}

export function volatilityPlot(values: Float64Array, variances: Float64Array, start: number): Plot {
  const x = dayPositions(start, values.length);
  return {
    title: 'Volatility path',
    caption:
      "The standard deviation that the filter expected for each day, against the size of that day's P&L. It should rise and fall with the bars.",
    x: DAY_AXIS,
    y: { label: 'Daily volatility', kind: 'money' },
    series: [
      { name: 'Size of P&L', style: 'bars', role: 'context', x, y: values.map(Math.abs) },
      { name: 'Volatility', style: 'line', x, y: variances.subarray(0, values.length).map(Math.sqrt) },
    ],
    marks: [{ axis: 'y', value: Math.sqrt(variances[values.length]), label: 'Next day' }],
    zoomable: true,
  };
}

/** An estimator's plot of residuals, whose amounts are in standard deviations and not in money. */
export function inStandardUnits(plot: Plot): Plot {
  const relabel = (axis: PlotAxis): PlotAxis =>
    axis.kind === 'money'
      ? { ...axis, kind: 'number', label: `${axis.label}, in standard deviations` }
      : axis;
  return { ...plot, title: `${plot.title}, after filtering`, x: relabel(plot.x), y: relabel(plot.y) };
}
