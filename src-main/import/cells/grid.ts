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
export const EXACT_DIGITS = 15;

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
  marks: MarkCounts;
}

/** Of the plain decimals: how many can only have each mark, and how many may be thousands under the other. */
export interface MarkCounts {
  point: number;
  comma: number;
  either: number;
}

/** The cells of one sheet, in nine bytes each. Outside its rows and columns every cell is empty. */
export class Grid {
  readonly rows: number;
  readonly columns: number;
  readonly texts: string[];
  readonly marks: MarkCounts;
  readonly #cells: Storage;
  /** For a transposed part of a sheet: the row of the sheet that is its first column. */
  readonly #turnedFrom: number | null;

  constructor(cells: Storage, turnedFrom: number | null = null) {
    this.#cells = cells;
    this.#turnedFrom = turnedFrom;
    this.texts = cells.texts;
    this.marks = cells.marks;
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

  /** The columns of a row's texts, found without visiting its numbers one by one. */
  textColumns(row: number): number[] {
    const { kinds, starts } = this.#cells;
    const own = kinds.subarray(starts[row], starts[row + 1]);
    const columns: number[] = [];
    for (let at = own.indexOf(Kind.Text); at >= 0; at = own.indexOf(Kind.Text, at + 1)) columns.push(at);
    return columns;
  }

  /**
   * The plain numbers of `count` columns side by side, with NaN for every other cell. Storage runs along
   * rows, so that taking many columns in one pass is several times faster than walking down each.
   */
  plainColumns(rows: Int32Array, left: number, count: number, decimal: 'Point' | 'Comma'): Float64Array[] {
    const { kinds, values, starts } = this.#cells;
    const columns = Array.from({ length: count }, () => new Float64Array(rows.length));
    const mark = Kind[decimal];
    for (let index = 0; index < rows.length; index++) {
      const start = starts[rows[index]] + left;
      const width = starts[rows[index] + 1] - start;
      for (let offset = 0; offset < count; offset++) {
        const kind = offset < width ? kinds[start + offset] : Kind.Empty;
        columns[offset][index] = kind === Kind.Number || (kind & mark) !== 0 ? values[start + offset] : NaN;
      }
    }
    return columns;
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
    return new Grid({ ...this.#cells, kinds, values, starts }, top);
  }
}
