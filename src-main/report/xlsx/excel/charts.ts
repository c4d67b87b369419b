import type { Worksheet } from '@cj-tech-master/excelts';
import {
  installChartSupport,
  type AddAxisOptions,
  type AddChartOptions,
  type AddChartSeriesOptions,
} from '@cj-tech-master/excelts/chart';
import { hex, INK, MUTED, RULE } from '../../colors.ts';
import { oneLine } from '../../text.ts';
import type { SheetChart, SheetSeries } from '../sheet.ts';

installChartSupport();

const DATE_LABELS = 6;
/** As Excel writes it. At the library's default of 0, LibreOffice draws every label, one over another. */
const AUTOMATIC_ROTATION = -60_000_000;

const lettering = (points: number, color: string, bold = false) => ({
  size: 100 * points,
  bold,
  color: { srgb: hex(color) },
  fontFamily: 'Arial',
});

const AXIS: AddAxisOptions = {
  txPr: lettering(9, MUTED),
  lineColor: hex(RULE),
  majorTickMark: 'none',
  minorTickMark: 'none',
};

function seriesOptions(series: SheetSeries, categories: string): AddChartSeriesOptions {
  const { name, values, pointColors, style } = series;
  const color = hex(series.color);
  const common = { name: oneLine(name), categories, values };
  if (style === 'bars') {
    const dataPoints = pointColors?.map((fill, index) => ({
      index,
      fill: hex(fill),
      invertIfNegative: false,
    }));
    return { ...common, fill: color, invertIfNegative: false, dataPoints };
  }
  if (style === 'points') {
    const marker = { symbol: 'diamond', size: 6, fill: color, border: color } as const;
    return { ...common, spPr: { line: { noFill: true } }, marker, smooth: false };
  }
  const lineDash = style === 'dashed' ? 'dash' : 'solid';
  return { ...common, line: color, lineWidth: 1.5, lineDash, marker: { symbol: 'none' }, smooth: false };
}

export function addChart(target: Worksheet, chart: SheetChart): void {
  const { row, rows, columns } = chart.at;
  const place = { tl: { col: 0, row }, br: { col: columns, row: row + rows } };
  const title = {
    paragraphs: [{ runs: [{ text: oneLine(chart.title), properties: lettering(11, INK, true) }] }],
  };
  const heading = { title, titleOptions: { overlay: false } };
  const seriesOf = (bars: boolean) =>
    chart.series
      .filter(({ style }) => (style === 'bars') === bars)
      .map((series) => seriesOptions(series, chart.categories));
  const valueAxis: AddAxisOptions = {
    ...AXIS,
    numFmt: chart.valueFormat,
    numFmtLinked: false,
    majorGridlines: true,
    majorGridlinesStyle: { border: hex(RULE), borderWidth: 0.5 },
  };

  if (chart.type === 'ranked') {
    target.addBarChart(
      {
        ...heading,
        series: seriesOf(true),
        showLegend: false,
        varyColors: false,
        gapWidth: 45,
        categoryAxis: { ...AXIS, orientation: 'maxMin', tickLblPos: 'low', tickLblSkip: 1 },
        valueAxis: { ...valueAxis, tickLblPos: 'high' },
      },
      place,
    );
    return;
  }

  const tickLblSkip = Math.ceil(chart.categoryCount / DATE_LABELS);
  const categoryAxis: AddAxisOptions = {
    ...AXIS,
    txPr: { ...AXIS.txPr, rotation: AUTOMATIC_ROTATION },
    tickLblPos: 'low',
    tickLblSkip,
  };
  const groups: AddChartOptions[] = [
    { type: 'bar', barDir: 'col', gapWidth: 20, overlap: 100, series: seriesOf(true) },
    { type: 'line', showMarker: true, series: seriesOf(false) },
  ];
  target.addComboChart(
    {
      ...heading,
      showLegend: true,
      legendPosition: 'b',
      legendOptions: { txPr: lettering(9, MUTED), overlay: false },
      displayBlanksAs: 'gap',
      groups: groups
        .filter(({ series }) => series?.length)
        .map((group) => ({ ...group, varyColors: false, categoryAxis, valueAxis })),
    },
    place,
  );
}
