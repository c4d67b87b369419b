import type { ReportTemplate } from '#shared/domain/report-template.ts';

const PIXELS_PER_MM = 96 / 25.4;
const SIZES_MM = { a4: [210, 297], letter: [215.9, 279.4] };

export const MARGINS_MM = { top: 15, side: 16, bottom: 18 };

/** The sheet in millimetres, and the area inside its margins in CSS pixels. */
export function paperOf(paper: ReportTemplate['paper']) {
  const [widthMm, heightMm] = SIZES_MM[paper];
  return {
    widthMm,
    heightMm,
    width: Math.floor((widthMm - 2 * MARGINS_MM.side) * PIXELS_PER_MM),
    // A little short, so that rounding cannot push the last line onto another page.
    height: Math.floor((heightMm - MARGINS_MM.top - MARGINS_MM.bottom) * PIXELS_PER_MM) - 3,
  };
}
