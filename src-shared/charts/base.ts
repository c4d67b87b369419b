import type { EChartsOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import { MS_PER_DAY } from '../domain/dates.ts';
import type { PlotAxis } from '../domain/plot.ts';
import type { Formatter } from '../format.ts';
import { escapeHtml } from '../html.ts';
import type { ChartTheme } from './theme.ts';

/** Chart builders are pure functions of data and style, so the screen and the reports draw the same charts. */
export interface ChartStyle {
  theme: ChartTheme;
  format: Formatter;
}

/** ECharts keys plain objects by label, so a label such as `__proto__` gets a space that makes it harmless. */
export function safeLabel(text: string): string {
  return text in Object.prototype ? `${text} ` : text;
}

/** ECharts reads `{name|text}` in a label as markup only where rich styles are set, so set none with users' text. */
export function baseOption({ theme }: ChartStyle): EChartsOption {
  return {
    animation: false,
    useUTC: true,
    color: theme.palette,
    backgroundColor: 'transparent',
    textStyle: { fontFamily: theme.fontFamily, fontSize: 12, color: theme.text },
    grid: { left: 8, right: 20, top: 32, bottom: 8, outerBoundsMode: 'same', outerBoundsContain: 'all' },
  };
}

export function legend({ theme }: ChartStyle, names?: string[]) {
  return {
    top: 0,
    left: 0,
    type: 'scroll',
    data: names,
    itemWidth: 16,
    itemHeight: 8,
    textStyle: { color: theme.muted },
    pageTextStyle: { color: theme.muted },
  } as const;
}

export interface TooltipItem {
  seriesName?: string;
  seriesIndex?: number;
  dataIndex: number;
  name: string;
  value: unknown;
}

/** A tooltip of plain-text lines, the first in bold. A formatter's output is HTML, so always go through this. */
export function tooltip(
  { theme }: ChartStyle,
  trigger: 'item' | 'axis',
  lines: (items: TooltipItem[]) => string[],
) {
  return {
    trigger,
    confine: true,
    backgroundColor: theme.surface,
    borderColor: theme.axis,
    textStyle: { color: theme.text, fontSize: 12 },
    formatter(items: TooltipItem | TooltipItem[]): string {
      const [first = '', ...rest] = lines([items].flat()).map(escapeHtml);
      return [`<b>${first}</b>`, ...rest].join('<br>');
    },
  };
}

function tickLabel({ format }: ChartStyle, kind: PlotAxis['kind'], value: number): string {
  const size = Math.abs(value);
  if (kind === 'percent' || kind === 'pValue')
    return size > 0 && size < 1e-5 ? format.number(value) : format.level(value);
  return size >= 10_000 ? format.compact(value) : format.number(value);
}

type Axis = XAXisComponentOption & YAXisComponentOption;

/** A date axis takes milliseconds: days times MS_PER_DAY. */
export function valueAxis(style: ChartStyle, { label, kind, log }: PlotAxis, side: 'x' | 'y'): Axis {
  const { theme, format } = style;
  const dateLabel = (time: number) => {
    const date = new Date(time);
    if (date.getUTCHours() !== 0) return '';
    if (date.getUTCDate() !== 1) return format.date(time / MS_PER_DAY);
    return date.getUTCMonth() === 0 ? String(date.getUTCFullYear()) : format.month(time / MS_PER_DAY);
  };
  return {
    type: kind === 'date' ? 'time' : log ? 'log' : 'value',
    name: kind === 'date' ? undefined : label,
    nameLocation: 'middle',
    nameGap: side === 'x' ? 26 : 44,
    nameTextStyle: { color: theme.muted },
    scale: true,
    axisLine: { show: side === 'x', onZero: false, lineStyle: { color: theme.axis } },
    axisTick: { show: side === 'x' },
    splitLine: { show: side === 'y', lineStyle: { color: theme.grid } },
    axisLabel: {
      color: theme.muted,
      hideOverlap: true,
      formatter: kind === 'date' ? dateLabel : (value: number) => tickLabel(style, kind, value),
    },
  } as Axis;
}

/** Long names are cut to `width` pixels. On the y side, the first is at the top. */
export function categoryAxis({ theme }: ChartStyle, names: string[], side: 'x' | 'y', width = 180): Axis {
  return {
    type: 'category',
    data: names.map(safeLabel),
    inverse: side === 'y',
    axisLine: { lineStyle: { color: theme.axis } },
    axisTick: { show: false },
    axisLabel: { color: theme.text, interval: 0, width, overflow: 'truncate' },
  };
}

/** A slider below the plot, and Ctrl with the wheel inside it. The plain wheel is left to the page. */
export function zoom({ theme }: ChartStyle): EChartsOption['dataZoom'] {
  return [
    { type: 'inside', zoomOnMouseWheel: 'ctrl', moveOnMouseWheel: false },
    {
      type: 'slider',
      height: 18,
      bottom: 6,
      showDetail: false,
      showDataShadow: false,
      brushSelect: false,
      borderColor: theme.axis,
    },
  ];
}

/** Pale enough at both ends for the theme's text to stay legible. */
const TINT = 0.6;

export function tinted(color: string, surface: string): string {
  const channel = (hex: string, at: number) => parseInt(hex.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) =>
    Math.round(TINT * channel(color, at) + (1 - TINT) * channel(surface, at)),
  );
  return `rgb(${mixed.join(',')})`;
}
