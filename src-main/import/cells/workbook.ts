import { read, type CellObject, type WorkBook, type WorkSheet } from 'xlsx';
import { isOutOfMemory } from '#shared/domain/findings.ts';
import { checkCount, LIMITS } from '../limits.ts';
import { dayOfSerial } from '../values/dates.ts';
import { GridBuilder } from './grid-builder.ts';
import { Kind } from './grid.ts';
import { damaged, passwordProtected, type Sheet } from './sheet.ts';

/** Stands in a worksheet for the result that a formula lacks. No text of a user's is like it. */
export const NO_RESULT = '\ue000formula';

const ERROR_TEXTS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2a, '#N/A'],
  [0x2b, '#GETTING_DATA'],
]);

type Shown = 'date' | 'percent' | 'number' | { padTo: number };

function shownBy(format: string): Shown {
  if (/^0{2,}$/.test(format)) return { padTo: format.length };
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
  // A number's format may hold letters too, as in #,##0.00 USD.
  if (/[dy]|mmm/i.test(codes) && !/[#0]/.test(codes.replace(/s\.0+/, ''))) return 'date';
  return codes.includes('%') ? 'percent' : 'number';
}

/** Raw cells with their number formats. The library's own dates and guesses at text are never used. */
export function parseWorkbook(content: Uint8Array | string, formulas = true): WorkBook {
  try {
    return read(content, {
      type: typeof content === 'string' ? 'string' : 'buffer',
      dense: true,
      raw: true,
      UTC: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: formulas,
    });
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    if (/password|encrypt/i.test(String(error))) throw passwordProtected();
    throw damaged('it is no workbook that Excel would open');
  }
}

export const countsFrom1904 = (workbook: WorkBook) => Boolean(workbook.Workbook?.WBProps?.date1904);

/** Adds a worksheet's rows to a grid, its first row at `offset`. The range that it declares is not trusted. */
export function copyCells(worksheet: WorkSheet, from1904: boolean, builder: GridBuilder, offset = 0): void {
  const formats = new Map<string | number | undefined, Shown>();

  function addNumber(value: number, format: string | number | undefined): void {
    let shown = formats.get(format);
    if (!shown) formats.set(format, (shown = shownBy(String(format ?? ''))));
    if (!Number.isFinite(value)) return builder.addWords(Kind.Error, '#NUM!');
    const day = shown === 'date' ? dayOfSerial(value, from1904) : NaN;
    if (!Number.isNaN(day)) builder.add(Kind.Date, day);
    else if (typeof shown === 'object' && Number.isInteger(value) && value >= 0)
      builder.addText(String(value).padStart(shown.padTo, '0'));
    else builder.add(shown === 'percent' ? Kind.Percent : Kind.Number, value);
  }

  function addCell(cell: CellObject | undefined): void {
    if (cell?.t === 'e') builder.addWords(Kind.Error, ERROR_TEXTS.get(Number(cell.v)) ?? '#N/A');
    else if (cell?.v === NO_RESULT || (cell?.f && cell.v === undefined)) builder.addWords(Kind.Formula, '=');
    else if (cell?.v === undefined || cell.t === 'z') builder.add(Kind.Empty);
    else if (typeof cell.v === 'number') addNumber(cell.v, cell.z);
    else builder.addText(cell.v instanceof Date ? cell.v.toISOString() : String(cell.v));
  }

  const rows = (worksheet['!data'] ?? []) as ((CellObject | undefined)[] | undefined)[];
  checkCount(rows.length, LIMITS.rows, 'rows');
  for (let row = builder.rows - offset; row < rows.length; row++) {
    const cells = rows[row] ?? [];
    checkCount(cells.length, LIMITS.columns, 'columns');
    for (const cell of cells) addCell(cell);
    builder.endRow();
  }
}

/** Every sheet of a workbook. `built` has the cells of those that were read in stages. */
export function sheetsOf(workbook: WorkBook, built = new Map<string, GridBuilder>()): Sheet[] {
  const from1904 = countsFrom1904(workbook);
  return workbook.SheetNames.map((name, index) => {
    const worksheet = workbook.Sheets[name] as WorkSheet | undefined;
    if (!worksheet) throw damaged(`its sheet ${name} is broken`);
    const builder = built.get(name) ?? new GridBuilder();
    copyCells(worksheet, from1904, builder);
    for (const { s: first, e: last } of worksheet['!merges'] ?? [])
      builder.fillDown(first.c, first.r, last.r);
    const hidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    return { name, grid: builder.build(), hidden, from1904, delimiter: null, encoding: null };
  });
}
