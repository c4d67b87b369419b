import type { EChartsOption } from 'echarts';
import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { baseOption, categoryAxis, valueAxis, type ChartStyle } from '#shared/charts/base.ts';
import { plotOption } from '#shared/charts/plot.ts';
import type { BarChart as Bars, ReportChart } from '#shared/domain/report.ts';
import { barColor, restorePlot } from '../chart-data.ts';
import { markup, trusted, type Markup } from './markup.ts';

use([BarChart, LineChart, ScatterChart, GridComponent, LegendComponent, MarkLineComponent, SVGRenderer]);

/** Charts are laid out at the screen's type size and then reduced to the page's. */
const SCALE = 0.85;
const PLOT_HEIGHT = 215;
const BAR_PITCH = 15;
const AXIS_HEIGHT = 30;

function barsOption({ bars }: Bars, style: ChartStyle): EChartsOption {
  const base = baseOption(style);
  return {
    ...base,
    grid: { ...base.grid, top: 2 },
    xAxis: { ...valueAxis(style, { label: '', kind: 'money' }, 'x'), scale: false } as EChartsOption['xAxis'],
    yAxis: categoryAxis(
      style,
      bars.map(({ name }) => name),
      'y',
      260,
    ),
    series: [
      {
        type: 'bar',
        data: bars.map((bar) => ({ value: bar.value, itemStyle: { color: barColor(bar, style.theme) } })),
      },
    ],
  };
}

function optionOf(chart: ReportChart, style: ChartStyle): EChartsOption {
  const option = chart.type === 'bars' ? barsOption(chart, style) : plotOption(restorePlot(chart), style);
  // Paper has no pointer, and cannot scroll a legend.
  const still = { ...option, legend: option.legend && { ...option.legend, type: 'plain' } };
  delete still.tooltip;
  delete still.dataZoom;
  return still;
}

/** ECharts escapes the text that it writes into an SVG. */
function svgOf(option: EChartsOption, width: number, height: number): Markup {
  const size = { width: Math.round(width / SCALE), height: Math.round(height / SCALE) };
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    chart.setOption(option);
    const svg = chart.renderToSVGString();
    return trusted(svg.replace(/^<svg width="\d+" height="\d+"/, `<svg width="${width}" height="${height}"`));
  } finally {
    chart.dispose();
  }
}

export function chartMarkup(chart: ReportChart, style: ChartStyle, width: number, height?: number): Markup {
  const natural =
    chart.type === 'bars' ? AXIS_HEIGHT + BAR_PITCH * Math.max(2, chart.bars.length) : PLOT_HEIGHT;
  return markup`<figure class="block"><h3>${chart.title}</h3>
${svgOf(optionOf(chart, style), width, height ?? natural)}
${chart.caption && markup`<figcaption class="note">${chart.caption}</figcaption>`}</figure>`;
}
