import type { DecimalMark } from '#shared/domain/corrections.ts';
import { Kind, type Grid, type MarkCounts } from '../cells/grid.ts';
import { dateOfNumber, parseDate, type DateReadings } from './dates.ts';
import { isMissingMark, isUnfinishedMark, parseNumber } from './numbers.ts';

/** What a cell looks like. `broken` is a formula without a result, or a vendor's unfinished request. */
export type Look = 'empty' | 'number' | 'date' | 'missing' | 'broken' | 'words';

const LOOKS: Look[] = ['empty', 'number', 'date', 'missing', 'broken', 'words'];

/** What each distinct text of a sheet may mean, worked out when first asked. */
class Texts {
  readonly point: Float64Array;
  readonly comma: Float64Array;
  readonly percent: Uint8Array;
  readonly dates = new Map<number, DateReadings>();
  readonly #looks: Uint8Array;
  readonly #texts: string[];

  constructor(texts: string[]) {
    this.#texts = texts;
    this.#looks = new Uint8Array(texts.length);
    this.percent = new Uint8Array(texts.length);
    this.point = new Float64Array(texts.length).fill(NaN);
    this.comma = new Float64Array(texts.length).fill(NaN);
  }

  look(index: number): Look {
    return LOOKS[(this.#looks[index] ||= LOOKS.indexOf(this.#examine(index)))];
  }

  #examine(index: number): Look {
    const text = this.#texts[index];
    const number = parseNumber(text);
    if (number) {
      this.point[index] = number.point;
      this.comma[index] = number.comma;
      this.percent[index] = Number(number.percent);
      return 'number';
    }
    const date = parseDate(text);
    if (date) this.dates.set(index, date);
    if (date) return 'date';
    return isUnfinishedMark(text) ? 'broken' : isMissingMark(text) ? 'missing' : 'words';
  }
}

/** A grid's cells as the numbers and dates that they may be, before any format is decided. */
export class Cells {
  readonly grid: Grid;
  readonly #from1904: boolean;
  readonly #texts: Texts;
  #marks: MarkCounts | null = null;

  constructor(grid: Grid, from1904: boolean, texts = new Texts(grid.texts)) {
    this.grid = grid;
    this.#from1904 = from1904;
    this.#texts = texts;
  }

  /** For a grid that was made from this one's. */
  over(grid: Grid): Cells {
    return new Cells(grid, this.#from1904, this.#texts);
  }

  text(row: number, column: number): string {
    return this.grid.text(row, column);
  }

  look(row: number, column: number): Look {
    const kind = this.grid.kind(row, column);
    if (kind >= Kind.Number) return 'number';
    if (kind === Kind.Empty) return 'empty';
    if (kind === Kind.Date) return 'date';
    return kind === Kind.Formula ? 'broken' : this.#texts.look(this.grid.value(row, column));
  }

  /** The columns of a row's cells that are not empty. */
  filled(row: number, left = 0, right = Infinity): number[] {
    const columns: number[] = [];
    for (let column = left, end = Math.min(right, this.grid.width(row)); column < end; column++)
      if (!this.grid.isEmpty(row, column)) columns.push(column);
    return columns;
  }

  /** NaN where the cell is no number under that mark. */
  number(row: number, column: number, mark: DecimalMark): number {
    const kind = this.grid.kind(row, column);
    if (kind === Kind.Empty || kind === Kind.Date) return NaN;
    const value = this.grid.value(row, column);
    if (kind < Kind.Date) return this.#texts.look(value) === 'number' ? this.#texts[mark][value] : NaN;
    if (kind < Kind.Point || mark === (kind < Kind.Comma ? 'point' : 'comma')) return value;
    // Under the other mark, this one can only set off thousands.
    const size = Math.abs(value);
    return kind % Kind.Point === 3 && size >= 1 && size < 1000 ? Math.round(1000 * value) : NaN;
  }

  /** What the whole sheet shows of its decimal mark. A text counts once, however often it is there. */
  markCounts(): MarkCounts {
    if (this.#marks) return this.#marks;
    const marks = { ...this.grid.marks };
    const { point, comma } = this.#texts;
    for (let index = 0; index < point.length; index++) {
      if (this.#texts.look(index) !== 'number' || point[index] === comma[index]) continue;
      marks[Number.isNaN(comma[index]) ? 'point' : Number.isNaN(point[index]) ? 'comma' : 'either']++;
    }
    return (this.#marks = marks);
  }

  isPercent(row: number, column: number): boolean {
    const kind = this.grid.kind(row, column);
    if (kind !== Kind.Text) return kind === Kind.Percent;
    return this.look(row, column) === 'number' && this.#texts.percent[this.grid.value(row, column)] === 1;
  }

  /** What the cell means in a column of dates, where a bare number is one too. */
  date(row: number, column: number): DateReadings | null {
    const kind = this.grid.kind(row, column);
    if (kind === Kind.Empty) return null;
    const value = this.grid.value(row, column);
    if (kind === Kind.Date) return { dmy: value, mdy: value, ymd: value };
    if (kind !== Kind.Text) return kind > Kind.Date ? dateOfNumber(value, this.#from1904) : null;
    if (this.#texts.look(value) === 'number') return parseDate(this.grid.texts[value]);
    return this.#texts.dates.get(value) ?? null;
  }
}
