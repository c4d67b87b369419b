import { indexOnOrBefore, toDay, type Day } from '../domain/dates.ts';
import type { Series } from '../domain/market.ts';
import type { Plot, PlotSeries } from '../domain/plot.ts';
import type { DataIssue, PriceHistory } from '../domain/quality.ts';

/** Calendar days shown on each side of an issue. */
const MARGIN = 60;
/** A range wider than this, as after a change of unit, is drawn on a log scale. */
const WIDEST_LINEAR_RANGE = 30;

function slice({ days, values }: Series, from: Day, to: Day): Pick<PlotSeries, 'x' | 'y'> {
  const [start, end] = [from - 1, to].map((day) => indexOnOrBefore(days, day) + 1);
  return { x: days.subarray(start, end), y: values.subarray(start, end) };
}

/** The observations to ring: those that would be excluded, or else the issue's two ends. */
function flaggedDays({ points, first, last, kind }: DataIssue): Day[] {
  return kind === 'not-positive' ? [] : (points?.map(toDay) ?? [first, last]);
}

/** More lines than this cannot be told apart. */
const MOST_TENORS = 6;

/** A curve's history at tenors from its shortest to its longest, and at any tenor that is in doubt. */
function curveHistoryPlot(
  title: string,
  { tenors }: PriceHistory,
  focus: DataIssue | null,
  from: Day,
  to: Day,
): Plot {
  const step = Math.max(1, (tenors.length - 1) / (MOST_TENORS - 1));
  const chosen = new Set(Array.from({ length: MOST_TENORS }, (_, rank) => Math.round(rank * step)));
  return {
    title,
    caption: 'The yields as they are quoted.',
    x: { label: 'Date', kind: 'date' },
    y: { label: 'Percent', kind: 'number' },
    series: tenors
      .filter(({ name }, index) => chosen.has(index) || name === focus?.series)
      .map((tenor) => ({ name: tenor.name, style: 'line', ...slice(tenor, from, to) })),
    zoomable: !focus,
  };
}

/** A history with its issues marked; around `focus` where one is given. */
export function priceHistoryPlot(
  title: string,
  history: PriceHistory,
  issues: DataIssue[],
  focus: DataIssue | null,
  level = 'Price',
): Plot {
  const [from, to] = focus ? [focus.first - MARGIN, focus.last + MARGIN] : [-Infinity, Infinity];
  if (history.tenors.length > 0) return curveHistoryPlot(title, history, focus, from, to);
  const flagged = new Map<Day, number>();
  for (const day of issues.flatMap(flaggedDays)) {
    const { days, values } = day >= history.own.days[0] ? history.own : history.borrowed;
    const index = indexOnOrBefore(days, day);
    if (index >= 0 && days[index] >= from && days[index] <= to) flagged.set(days[index], values[index]);
  }

  const all: PlotSeries[] = [
    { name: level, style: 'line', ...slice(history.own, from, to) },
    { name: 'From the proxy', style: 'dashed', ...slice(history.borrowed, from, to) },
    { name: 'Doubtful', style: 'points', role: 'alert', x: [...flagged.keys()], y: [...flagged.values()] },
    { name: 'Not used', style: 'points', role: 'context', ...slice(history.passedOver, from, to) },
  ];
  const series = all.filter(({ x }) => x.length > 0);
  const levels = series.flatMap(({ y }) => Array.from(y));
  const lowest = levels.reduce((least, level) => Math.min(least, level), Infinity);
  const log = lowest > 0 && levels.some((level) => level > WIDEST_LINEAR_RANGE * lowest);
  return {
    title,
    caption: 'The prices as they are used.',
    x: { label: 'Date', kind: 'date' },
    y: { label: log ? `${level} (log scale)` : level, kind: 'number', log },
    series,
    zoomable: !focus,
  };
}
