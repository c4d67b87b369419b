import type { EChartsOption } from 'echarts';
import type { Plot } from '../domain/plot.ts';
import { legend, valueAxis, type ChartStyle } from './base.ts';
import { plotOption } from './plot.ts';

const SERIES_PER_LEGEND_ROW = 3;
const LEGEND_ROW_HEIGHT = 20;

/** The values 1, 2 and 5 times a power of ten that just enclose the positive ones given. */
function enclosingTicks(values: number[]): number[] {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) return [];
  const [least, most] = [Math.min(...positive), Math.max(...positive)];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(least)); 10 ** (power - 1) <= most; power++) {
    ticks.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  return ticks.slice(
    Math.max(
      0,
      ticks.findLastIndex((tick) => tick <= least),
    ),
    ticks.findIndex((tick) => tick >= most) + 1,
  );
}

/** As `plotOption`, with every family's name in view and a log x axis that is not padded to whole decades. */
export function labPlotOption(plot: Plot, style: ChartStyle): EChartsOption {
  const option = plotOption(plot, style);
  const rows = Math.ceil(plot.series.length / SERIES_PER_LEGEND_ROW);
  const ticks = plot.x.log ? enclosingTicks(plot.series.flatMap(({ x }) => Array.from(x))) : [];
  const axis = valueAxis(style, plot.x, 'x');
  const closer = {
    min: ticks[0],
    max: ticks.at(-1),
    axisTick: { show: true, customValues: ticks },
    axisLabel: { ...axis.axisLabel, customValues: ticks },
  };
  return {
    ...option,
    legend: {
      ...legend(
        style,
        plot.series.map(({ name }) => name),
      ),
      type: 'plain',
    },
    grid: { ...option.grid, top: 14 + rows * LEGEND_ROW_HEIGHT },
    ...(ticks.length > 1 && { xAxis: { ...axis, ...closer } as EChartsOption['xAxis'] }),
  };
}
