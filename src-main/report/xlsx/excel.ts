import { Workbook, type Style, type Worksheet } from '@cj-tech-master/excelts';
import { INK, MUTED, readable, RULE, tint, TONE_COLORS, WHITE } from '../colors.ts';
import { cleanText, cutToLength, oneLine } from '../text.ts';
import { address, type Look, type Sheet, type SheetCell, type WorkbookSpec } from './sheet.ts';

const LONGEST_CELL_TEXT = 32_767;
/** A footer holds 255 characters, and each ampersand is written twice. */
const LONGEST_FOOTER_TEXT = 110;
const PAPER_CODES = { a4: 9, letter: 1 };
/** In digits' widths: what fits across a page at a size that can still be read. */
const PORTRAIT_WIDTH = 125;
const LANDSCAPE_WIDTH = 230;

const argb = (color: string) => ({ argb: `FF${color.slice(1).toUpperCase()}` });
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
    total: { font: font(10, INK, true), fill: solid(tint(accent)), border: { top: line(INK) } },
    input: { font: font(10, '#0000ff'), border: { bottom: line(RULE) } },
  };
}

/** Cells that look alike share one style object, which the library then looks up once. */
function styler(accent: string): (cell: SheetCell) => Partial<Style> {
  const looks = looksOf(accent);
  const styles = new Map<string, Partial<Style>>();
  return ({ value, formula, look, format, align, wrap = false }) => {
    // The text format keeps "=1+1" text even after the cell is edited. Older Excel shows long text in it as ####.
    const guarded = typeof value === 'string' && !formula && value.length <= 255;
    const numFmt = guarded ? '@' : format;
    const key = `${look} ${align} ${wrap} ${numFmt}`;
    let style = styles.get(key);
    if (!style) {
      const inTable = !['title', 'heading', 'note', 'prose'].includes(look);
      const vertical = inTable ? 'middle' : 'top';
      const alignment = { horizontal: align, vertical, wrapText: wrap, indent: inTable ? 1 : 0 } as const;
      styles.set(key, (style = { ...looks[look], numFmt, alignment }));
    }
    return style;
  };
}

function writeRows(target: Worksheet, sheet: Sheet, styleOf: ReturnType<typeof styler>): void {
  sheet.widths.forEach((width, index) => (target.getColumn(index + 1).width = width));
  sheet.rows.forEach(({ cells, height }, rowIndex) => {
    const row = target.getRow(rowIndex + 1);
    if (height !== undefined) row.height = height;
    cells.forEach((cell, index) => {
      if (!cell) return;
      const { value, formula, span = 1 } = cell;
      const stored = typeof value === 'string' ? cutToLength(cleanText(value), LONGEST_CELL_TEXT) : value;
      const written = row.getCell(index + 1);
      written.value = formula ? { formula, result: stored ?? undefined } : stored;
      written.style = styleOf(cell);
      if (span > 1) target.mergeCells(rowIndex + 1, index + 1, rowIndex + 1, index + span);
    });
  });
}

function setUpView(target: Worksheet, { header, rows, highlights = [] }: Sheet): void {
  target.views = [
    header
      ? { state: 'frozen', ySplit: header.row + 1, xSplit: header.frozenColumns, showGridLines: false }
      : { showGridLines: false },
  ];
  if (header && header.filterRows > 0) {
    const last = address(header.row + header.filterRows, rows[header.row].cells.length - 1);
    target.autoFilter = `${address(header.row, 0)}:${last}`;
  }
  for (const { range, when, tone } of highlights) {
    const { text, fill } = TONE_COLORS[tone];
    const style = { font: { color: argb(text) }, fill: { ...solid(fill), bgColor: argb(fill) } };
    target.addConditionalFormatting({ ref: range, rules: [{ type: 'expression', formulae: [when], style }] });
  }
}

function setUpPrinting(target: Worksheet, sheet: Sheet, { paper, footer }: WorkbookSpec): void {
  const width = sheet.widths.reduce((sum, each) => sum + each, 0);
  Object.assign(target.pageSetup, {
    paperSize: paper && PAPER_CODES[paper],
    orientation: width > PORTRAIT_WIDTH ? 'landscape' : 'portrait',
    fitToPage: true,
    fitToWidth: Math.ceil(width / LANDSCAPE_WIDTH),
    fitToHeight: sheet.onePage ? 1 : 0,
    margins: { left: 0.5, right: 0.5, top: 0.6, bottom: 0.75, header: 0.3, footer: 0.35 },
    printTitlesRow: sheet.header && `${sheet.header.row + 1}:${sheet.header.row + 1}`,
  });
  // An ampersand starts a code in a footer; the font's name ends the size code before any digit of the text.
  const text = cutToLength(oneLine(footer), LONGEST_FOOTER_TEXT).replaceAll('&', '&&');
  target.headerFooter.oddFooter = `&L&8&"Arial"${text}&R&8Page &P of &N`;
}

export async function writeWorkbook(spec: WorkbookSpec): Promise<Uint8Array> {
  const workbook = new Workbook();
  workbook.title = oneLine(spec.title);
  workbook.creator = workbook.lastModifiedBy = oneLine(spec.author);
  if (spec.created) workbook.created = workbook.modified = spec.created;
  workbook.calcProperties.fullCalcOnLoad = spec.sheets.some(({ rows }) =>
    rows.some(({ cells }) => cells.some((cell) => cell?.formula)),
  );
  const styleOf = styler(spec.accent);
  for (const sheet of spec.sheets) {
    const target = workbook.addWorksheet(sheet.name, { properties: { defaultRowHeight: 16.5 } });
    writeRows(target, sheet, styleOf);
    setUpView(target, sheet);
    setUpPrinting(target, sheet, spec);
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
