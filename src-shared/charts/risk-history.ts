import type { EChartsOption, SeriesOption } from 'echarts';
import { MS_PER_DAY, toDay } from '../domain/dates.ts';
import { FIGURE_NAMES, type Figure } from '../domain/measure.ts';
import type { PlotAxis } from '../domain/plot.ts';
import type { FigureChange, HistoryPoint, RiskChange, RiskHistory } from '../domain/risk-history.ts';
import { withSign } from '../words/decisions.ts';
import { baseOption, categoryAxis, legend, tooltip, valueAxis, type ChartStyle } from './base.ts';

/** A waterfall: the earlier figure, the changes floating from where the last bar ended, and the later figure. */
export function changeOption(
  { before, method, positions, markets, after }: FigureChange,
  figure: Figure,
  { from, to }: Pick<RiskChange, 'from' | 'to'>,
  style: ChartStyle,
): EChartsOption {
  const { theme, format } = style;
  const level = (name: string, end: number) => ({
    name,
    start: 0,
    end,
    text: format.number(end),
    color: theme.context,
  });
  const step = (name: string, start: number, change: number) => ({
    name,
    start,
    end: start + change,
    text: withSign(change, format.number(change)),
    color: theme.palette[change < 0 ? 1 : 0],
  });
  const bars = [
    level(format.date(from), before),
    ...(method === undefined ? [] : [step('Method', before, method)]),
    step('Positions', after - markets - positions, positions),
    step('Markets', after - markets, markets),
    level(format.date(to), after),
  ];
  const base = baseOption(style);
  const names = bars.map(({ name }) => name);
  const stacked = { type: 'bar', stack: 'steps', stackStrategy: 'all', barMaxWidth: 70 } as const;
  return {
    ...base,
    grid: { ...base.grid, top: 24 },
    xAxis: categoryAxis(style, names, 'x'),
    yAxis: {
      ...valueAxis(style, { label: FIGURE_NAMES[figure], kind: 'money' }, 'y'),
      scale: false,
    } as EChartsOption['yAxis'],
    series: [
      {
        ...stacked,
        color: 'transparent',
        silent: true,
        data: bars.map(({ start, end }) => Math.min(start, end)),
      },
      {
        ...stacked,
        barMinHeight: 1,
        data: bars.map(({ start, end, color }) => ({ value: Math.abs(end - start), itemStyle: { color } })),
        label: {
          show: true,
          position: 'top',
          color: theme.text,
          formatter: ({ dataIndex }: { dataIndex: number }) => bars[dataIndex].text,
        },
      },
    ],
  };
}

interface Line {
  name: string;
  read: (point: HistoryPoint) => number | null;
}

/** Labelled at the snapshots' own dates: a month-end would otherwise stand over the next month's name. */
function snapshotAxis(points: HistoryPoint[], style: ChartStyle): EChartsOption['xAxis'] {
  const axis = valueAxis(style, { label: 'Date', kind: 'date' }, 'x');
  const customValues = points.map(({ date }) => toDay(date) * MS_PER_DAY);
  const formatter = (time: number) => style.format.date(time / MS_PER_DAY);
  return {
    ...axis,
    axisTick: { customValues },
    axisLabel: { ...axis.axisLabel, customValues, formatter },
  } as EChartsOption['xAxis'];
}

/** Snapshots are few and far apart, so each is marked. */
function linesOption(
  points: HistoryPoint[],
  lines: Line[],
  axis: PlotAxis,
  style: ChartStyle,
  extra: SeriesOption[] = [],
) {
  const base = baseOption(style);
  const text = (value: number | null) => (value === null ? 'not available' : style.format.cell(value, axis));
  const names = lines.map(({ name }) => name);
  const series = lines.map(({ name, read }): SeriesOption => ({
    name,
    type: 'line',
    symbol: 'circle',
    symbolSize: 6,
    showAllSymbol: true,
    data: points.map((point) => [toDay(point.date) * MS_PER_DAY, read(point)]),
  }));
  return {
    ...base,
    legend: legend(style, names),
    tooltip: tooltip(style, 'axis', ([{ dataIndex }]) => [
      style.format.date(points[dataIndex].date),
      ...lines.map(({ name, read }) => `${name}: ${text(read(points[dataIndex]))}`),
    ]),
    xAxis: snapshotAxis(points, style),
    yAxis: { ...valueAxis(style, axis, 'y'), scale: false } as EChartsOption['yAxis'],
    series: [...series, ...extra],
  } satisfies EChartsOption;
}

export function historyOption({ points, basis }: RiskHistory, style: ChartStyle): EChartsOption {
  const lines: Line[] = [
    { name: 'VaR', read: (point) => point.var },
    { name: 'ES', read: (point) => point.es },
  ];
  return linesOption(points, lines, { label: basis.base, kind: 'money' }, style);
}

/** The limits that are most used today, as many as there are colours. */
export function limitHistoryOption({ points }: RiskHistory, style: ChartStyle): EChartsOption {
  const { theme } = style;
  const lines = points[points.length - 1].limits
    .map(({ subject, scope, use }, index) => ({
      name: `${subject} (${scope})`,
      use: use ?? 0,
      read: ({ limits }: HistoryPoint) => limits.at(index)?.use ?? null,
    }))
    .sort((a, b) => b.use - a.use)
    .slice(0, theme.palette.length);
  const limit: SeriesOption = {
    type: 'line',
    color: theme.bad,
    symbol: 'none',
    lineStyle: { type: 'dashed', width: 1.25 },
    data: points.map(({ date }) => [toDay(date) * MS_PER_DAY, 1]),
  };
  return linesOption(points, lines, { label: 'Use of limit', kind: 'percent' }, style, [limit]);
}
