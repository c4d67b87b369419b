import { toIso } from '#shared/domain/dates.ts';
import { columnName } from '#shared/domain/imported.ts';
import { checkCount, LIMITS } from '../limits.ts';

/** What a cell holds. Text, errors and formulas keep an index into the grid's texts, the others a number. */
export const Kind = {
  Empty: 0,
  Text: 1,
  Error: 2,
  /** A formula without a result. */
  Formula: 3,
  /** A workbook's date, as a `Day`. */
  Date: 4,
  /** A workbook's number, or a whole number in text. */
  Number: 5,
  /** A workbook's number that is shown as a percentage. */
  Percent: 6,
  /** Digits around one point or comma. The count of digits after the mark is added to the kind. */
  Point: 32,
  Comma: 64,
} as const;

/** Up to this many digits, a decimal text can be written again exactly from its number. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** Dates and identifiers repeat, and are parsed once each. Texts beyond this many are unlikely to. */
const MOST_SHARED_TEXTS = 200_000;

/** `bottom` and `right` are the first row and column outside it. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

interface Storage {
  kinds: Uint8Array;
  values: Float64Array;
  /** Where each row starts in `kinds` and `values`, and where the last one ends. */
  starts: number[];
  texts: string[];
}

/** The cells of one sheet, in nine bytes each. Outside its rows and columns every cell is empty. */
export class Grid {
  readonly rows: number;
  readonly columns: number;
  readonly texts: string[];
  readonly #cells: Storage;
  /** For a transposed part of a sheet: the row of the sheet that is its first column. */
  readonly #turnedFrom: number | null;

  constructor(cells: Storage, turnedFrom: number | null = null) {
    this.#cells = cells;
    this.#turnedFrom = turnedFrom;
    this.texts = cells.texts;
    this.rows = cells.starts.length - 1;
    let columns = 0;
    for (let row = 0; row < this.rows; row++) columns = Math.max(columns, this.width(row));
    this.columns = columns;
  }

  width(row: number): number {
    return row >= 0 && row < this.rows ? this.#cells.starts[row + 1] - this.#cells.starts[row] : 0;
  }

  kind(row: number, column: number): number {
    return column >= 0 && column < this.width(row) ? this.#cells.kinds[this.#cells.starts[row] + column] : 0;
  }

  /** Of a cell that is not empty. */
  value(row: number, column: number): number {
    return this.#cells.values[this.#cells.starts[row] + column];
  }

  isEmpty(row: number, column: number): boolean {
    return this.kind(row, column) === Kind.Empty;
  }

  text(row: number, column: number): string {
    const kind = this.kind(row, column);
    if (kind === Kind.Empty) return '';
    const value = this.value(row, column);
    if (kind <= Kind.Formula) return this.texts[value];
    if (kind === Kind.Date) return toIso(value);
    if (kind === Kind.Number) return String(value);
    if (kind === Kind.Percent) return `${Number((100 * value).toPrecision(EXACT_DIGITS))}%`;
    if (kind < Kind.Comma) return value.toFixed(kind - Kind.Point);
    return value.toFixed(kind - Kind.Comma).replace('.', ',');
  }

  /** The row and column that a cell has in the file. */
  origin(row: number, column: number): [row: number, column: number] {
    return this.#turnedFrom === null ? [row, column] : [this.#turnedFrom + column, row];
  }

  address(row: number, column: number): string {
    const [fileRow, fileColumn] = this.origin(row, column);
    return `${columnName(fileColumn)}${fileRow + 1}`;
  }

  /** The same cells, but empty in these areas. */
  without(areas: Area[]): Grid {
    if (areas.length === 0) return this;
    const { starts } = this.#cells;
    const kinds = this.#cells.kinds.slice();
    for (const { top, bottom, left, right } of areas) {
      for (let row = top; row < bottom; row++)
        kinds.fill(Kind.Empty, starts[row] + left, starts[row] + Math.min(right, this.width(row)));
    }
    return new Grid({ ...this.#cells, kinds }, this.#turnedFrom);
  }

  /** The rows from `top` up to `bottom`, as columns. */
  transposed(top: number, bottom: number): Grid {
    const height = bottom - top;
    let width = 0;
    for (let row = top; row < bottom; row++) width = Math.max(width, this.width(row));
    checkCount(height * width, LIMITS.cells, 'cells');
    const kinds = new Uint8Array(height * width);
    const values = new Float64Array(height * width);
    for (let row = top; row < bottom; row++) {
      for (let column = 0, end = this.width(row); column < end; column++) {
        kinds[column * height + row - top] = this.kind(row, column);
        values[column * height + row - top] = this.value(row, column);
      }
    }
    const starts = Array.from({ length: width + 1 }, (_, row) => row * height);
    return new Grid({ kinds, values, starts, texts: this.texts }, top);
  }
}

/** Without control characters, invisible marks, and the wrappers that make a spreadsheet keep text as text. */
function tidy(text: string): string {
  if (/^[!-&(-<>-~](?:[ -~]*[!-~])?$/.test(text)) return text;
  return text
    .replace(/(?!\u200d\p{Emoji_Presentation})\p{Cf}/gu, '')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^="(.*)"$|^'([^']+)'?$/, '$1$2')
    .normalize('NFC');
}

/** Takes cells row by row, from left to right. */
export class GridBuilder {
  #kinds = new Uint8Array(1024);
  #values = new Float64Array(1024);
  #length = 0;
  readonly #starts = [0];
  readonly #texts: string[] = [];
  readonly #shared = new Map<string, number>();

  get rows(): number {
    return this.#starts.length - 1;
  }

  add(kind: number, value = 0): void {
    if (this.#length === this.#kinds.length) this.#grow();
    this.#kinds[this.#length] = kind;
    this.#values[this.#length++] = value;
  }

  addText(raw: string): void {
    if (raw === '') return this.add(Kind.Empty);
    if (this.#addDecimal(raw)) return;
    const known = this.#shared.get(raw);
    if (known !== undefined) return this.add(Kind.Text, known);
    const text = tidy(raw);
    if (text === '') this.add(Kind.Empty);
    else if (text === raw || !this.#addDecimal(text)) this.addWords(Kind.Text, text);
  }

  /** A cell of one of the kinds that keep a text. */
  addWords(kind: number, text: string): void {
    let index = this.#shared.get(text);
    if (index === undefined) {
      index = this.#texts.push(text) - 1;
      if (index < MOST_SHARED_TEXTS) this.#shared.set(text, index);
    }
    this.add(kind, index);
  }

  endRow(): void {
    checkCount(this.#length - this.#starts[this.rows], LIMITS.columns, 'columns');
    checkCount(this.#starts.push(this.#length) - 1, LIMITS.rows, 'rows');
  }

  /** Repeats a text down the empty cells that are merged with it, in rows already ended. */
  fillDown(column: number, top: number, bottom: number): void {
    const at = (row: number) =>
      row < this.rows && this.#starts[row] + column < this.#starts[row + 1] ? this.#starts[row] + column : -1;
    const first = at(top);
    if (first < 0 || (this.#kinds[first] !== Kind.Text && this.#kinds[first] !== Kind.Date)) return;
    for (let row = top + 1; row <= Math.min(bottom, this.rows); row++) {
      const index = at(row);
      if (index < 0) continue;
      if (this.#kinds[index] !== Kind.Empty) return;
      this.#kinds[index] = this.#kinds[first];
      this.#values[index] = this.#values[first];
    }
  }

  build(): Grid {
    return new Grid({ kinds: this.#kinds, values: this.#values, starts: this.#starts, texts: this.#texts });
  }

  #grow(): void {
    checkCount(this.#length + 1, LIMITS.cells, 'cells');
    const size = Math.min(LIMITS.cells, 2 * this.#length);
    const kinds = new Uint8Array(size);
    const values = new Float64Array(size);
    kinds.set(this.#kinds);
    values.set(this.#values);
    this.#kinds = kinds;
    this.#values = values;
  }

  /**
   * Keeps a plain decimal as a number, where its text can be written again from that. The digits and the
   * power of ten are both exact, so their quotient is the correctly rounded value.
   */
  #addDecimal(text: string): boolean {
    const first = text.charCodeAt(0) === 45 ? 1 : 0;
    const end = text.length;
    if (end === first || end - first > EXACT_DIGITS + 1) return false;
    let digits = 0;
    let mark = -1;
    for (let index = first; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if ((code === 46 || code === 44) && mark < 0 && index > first && index < end - 1) mark = index;
      else return false;
    }
    const whole = (mark < 0 ? end : mark) - first;
    const leadingZero = whole > 1 && text.charCodeAt(first) === 48;
    if (leadingZero || whole > EXACT_DIGITS || (first === 1 && digits === 0)) return false;
    const signed = first === 1 ? -digits : digits;
    if (mark < 0) this.add(Kind.Number, signed);
    else {
      const decimals = end - mark - 1;
      const kind = text.charCodeAt(mark) === 46 ? Kind.Point : Kind.Comma;
      this.add(kind + decimals, signed / POWERS_OF_TEN[decimals]);
    }
    return true;
  }
}
