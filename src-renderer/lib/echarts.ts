import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { CanvasRenderer } from 'echarts/renderers';

use([
  BarChart,
  CustomChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
  VisualMapComponent,
  LabelLayout,
  CanvasRenderer,
]);

export { init };

/** The first chart takes several times as long as any later one. This draws it off screen, while nobody waits. */
export function warmUp(): void {
  const chart = init(document.createElement('div'), null, { width: 300, height: 200 });
  const series = (['bar', 'line', 'scatter'] as const).map((type) => ({ type, name: type, data: [[1, 1]] }));
  chart.setOption({ animation: false, legend: {}, tooltip: {}, xAxis: {}, yAxis: {}, series });
  chart.dispose();
}
