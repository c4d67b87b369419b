import type { Style } from '@cj-tech-master/excelts';
import type { Tone } from '#shared/domain/report-blocks.ts';
import { hex, INK, MUTED, readable, RULE, tint, TONE_COLORS, WHITE } from '../../colors.ts';
import type { Look, SheetCell } from '../sheet.ts';

const argb = (color: string) => ({ argb: `FF${hex(color)}` });
const solid = (color: string) => ({ type: 'pattern', pattern: 'solid', fgColor: argb(color) }) as const;
const line = (color: string) => ({ style: 'thin', color: argb(color) }) as const;
const font = (size: number, color: string, bold = false) => ({
  name: 'Arial',
  size,
  bold,
  color: argb(color),
});

function looksOf(accent: string): Record<Look, Partial<Style>> {
  const strong = readable(accent);
  return {
    title: { font: font(15, strong, true) },
    heading: { font: font(11, strong, true) },
    note: { font: font(9, MUTED) },
    prose: { font: font(10, INK) },
    header: { font: font(10, WHITE, true), fill: solid(strong) },
    body: { font: font(10, INK), border: { bottom: line(RULE) } },
    emphasis: { font: font(10, INK, true), fill: solid(tint(strong)), border: { bottom: line(RULE) } },
    total: { font: font(10, INK, true), fill: solid(tint(strong)), border: { top: line(INK) } },
    input: { font: font(10, '#0000ff'), border: { bottom: line(RULE) } },
  };
}

function toneStyle(tone: Tone): Partial<Style> {
  return { font: font(10, TONE_COLORS[tone].text, true), fill: solid(TONE_COLORS[tone].fill) };
}

/** A conditional format may not name a font or size, and takes a solid fill's colour from the background. */
export function conditionalStyle(tone: Tone): Partial<Style> {
  const { text, fill } = TONE_COLORS[tone];
  return { font: { color: argb(text) }, fill: { ...solid(fill), bgColor: argb(fill) } };
}

/** Cells that look alike share one style object, which the library then looks up once. */
export function styler(accent: string): (cell: SheetCell) => Partial<Style> {
  const looks = looksOf(accent);
  const styles = new Map<string, Partial<Style>>();
  return ({ value, formula, look, format, align, tone, wrap = false }) => {
    // The text format keeps "=1+1" text even after the cell is edited. Older Excel shows long text in it as ####.
    const guarded = typeof value === 'string' && !formula && value.length <= 255;
    const numFmt = guarded ? '@' : format;
    const key = `${look} ${align} ${wrap} ${tone} ${numFmt}`;
    let style = styles.get(key);
    if (!style) {
      const inTable = !['title', 'heading', 'note', 'prose'].includes(look);
      const vertical = inTable ? 'middle' : 'top';
      const alignment = { horizontal: align, vertical, wrapText: wrap, indent: inTable ? 1 : 0 } as const;
      styles.set(key, (style = { ...looks[look], ...(tone && toneStyle(tone)), numFmt, alignment }));
    }
    return style;
  };
}
