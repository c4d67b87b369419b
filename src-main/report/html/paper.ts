import type { ReportTemplate } from '#shared/domain/report-template.ts';

const PIXELS_PER_MM = 96 / 25.4;
/** As in the footer of shell/print.ts. */
const SIDE_MARGIN_MM = 16;

/** Letter is shorter than A4, so it is set a little smaller: what fits a page of one then fits a page of the other. */
const PAPERS = {
  a4: { widthMm: 210, heightMm: 297, topMm: 15, bottomMm: 18, zoom: 1 },
  letter: { widthMm: 215.9, heightMm: 279.4, topMm: 12, bottomMm: 16, zoom: 0.95 },
};

/** The sheet in millimetres, and the area inside its margins in the pixels of its content. */
export function paperOf(paper: ReportTemplate['paper']) {
  const { widthMm, heightMm, topMm, bottomMm, zoom } = PAPERS[paper];
  const pixels = (millimetres: number) => Math.floor((millimetres * PIXELS_PER_MM) / zoom);
  return {
    widthMm,
    heightMm,
    zoom,
    margins: `${topMm}mm ${SIDE_MARGIN_MM}mm ${bottomMm}mm`,
    width: pixels(widthMm - 2 * SIDE_MARGIN_MM),
    // A little short, so that rounding cannot push the last line onto another page.
    height: pixels(heightMm - topMm - bottomMm) - 3,
  };
}
