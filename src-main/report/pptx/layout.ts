import type PptxGenJS from 'pptxgenjs';
import type { ChartTheme } from '#shared/charts/theme.ts';
import { fitLogo, logoUrl } from '#shared/domain/report-template.ts';
import type { Report } from '#shared/domain/report.ts';
import type { Formatter } from '#shared/format.ts';
import { hex, INK, MUTED, readable, WHITE } from '../colors.ts';
import { stampOf } from '../stamp.ts';
import { lineCount } from '../text.ts';

/** Lengths are in inches, on a slide of 16 by 9. */
export interface Box {
  x: number;
  y: number;
  w: number;
  h: number;
}

/** A chart's numbers, as its embedded workbook holds them: a header row, then a row for each name or date serial. */
export type ChartCells = (string | number | null)[][];

export interface Deck {
  pptx: PptxGenJS;
  report: Report;
  theme: ChartTheme;
  format: Formatter;
  /** Of each chart, in the order in which they were added. */
  chartCells: ChartCells[];
}

export const FONT = 'Arial';
const SLIDE = { w: 13.333, h: 7.5 };
export const BODY: Box = { x: 0.6, y: 1.6, w: 12.13, h: 5.2 };
const COVER_PANEL: Box = { x: 0, y: 0, w: 6.2, h: SLIDE.h };
export const COVER_TITLE: Box = { x: 0.6, y: 1.9, w: 5.2, h: 2.1 };
export const TITLE: Box = { x: BODY.x, y: 0.62, w: BODY.w, h: 0.86 };

const POINTS_PER_INCH = 72;
/** Of Arial prose, in ems, with some to spare. */
const CHARACTER_WIDTH = 0.5;
const LINE_SPACING = 1.2;

export const charactersAcross = (inches: number, points: number) =>
  (inches * POINTS_PER_INCH) / (points * CHARACTER_WIDTH);
export const lineHeight = (points: number) => (points * LINE_SPACING) / POINTS_PER_INCH;

/** PowerPoint shrinks text to fit only once it is edited, so the size is chosen here. */
export function fittingSize(
  paragraphs: string[],
  { w, h }: Box,
  largest: number,
  smallest: number,
  gap = 0,
): number {
  for (let size = largest; size > smallest; size--) {
    const lines = paragraphs.reduce((sum, text) => sum + lineCount(text, charactersAcross(w, size)), 0);
    if ((lines + gap * paragraphs.length) * lineHeight(size) <= h) return size;
  }
  return smallest;
}

/** What every slide shares stands in the layouts, where it can be changed once. */
export function defineLayouts({ pptx, report }: Deck): void {
  const { accent, logo } = report.template;
  const logoAt = (right: number, top: number, width: number, height: number) => {
    if (!logo) return [];
    const size = fitLogo(logo, width, height);
    const place = { x: right - size.width, y: top, w: size.width, h: size.height };
    return [{ image: { ...place, data: logoUrl(logo), altText: 'Logo' } }];
  };
  const title = (box: Box, color: string, fontSize: number, valign: 'top' | 'bottom') => ({
    placeholder: {
      options: {
        name: 'title',
        type: 'title',
        ...box,
        color: hex(color),
        fontSize,
        bold: true,
        align: 'left',
        valign,
        margin: 0,
      } as const,
      text: '',
    },
  });
  const small = { fontSize: 10, color: hex(MUTED), margin: 0, y: 7.02, h: 0.25 };
  const right = BODY.x + BODY.w;

  pptx.defineSlideMaster({
    title: 'Cover',
    objects: [
      { rect: { ...COVER_PANEL, fill: { color: hex(readable(accent)) } } },
      title(COVER_TITLE, WHITE, 36, 'bottom'),
      ...logoAt(right, 0.45, 2.4, 0.75),
    ],
  });
  pptx.defineSlideMaster({
    title: 'Finding',
    objects: [
      { rect: { x: 0, y: 0, w: SLIDE.w, h: 0.1, fill: { color: hex(accent) } } },
      title(TITLE, INK, 24, 'top'),
      { text: { text: stampOf(report).footer, options: { ...small, x: BODY.x, w: 11 } } },
      ...logoAt(right, 0.2, 1.6, 0.38),
    ],
    slideNumber: { ...small, x: right - 0.6, w: 0.6, align: 'right' },
  });
}
