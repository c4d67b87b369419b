import type { DecimalMark } from '#shared/domain/corrections.ts';
import { english } from '#shared/format.ts';
import { Kind, type MarkCounts } from '../cells/grid.ts';
import { isContinental } from '../labels/position-labels.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import type { Cells } from './cells.ts';

const DOUBTS_KEPT = 12;

/** How many cells can only be read with each mark, and the rows of some that can be read with either. */
class Tally {
  point = 0;
  comma = 0;
  readonly doubtful: number[] = [];

  add(cells: Cells, row: number, column: number): void {
    const point = cells.number(row, column, 'point');
    const comma = cells.number(row, column, 'comma');
    if (point === comma || (Number.isNaN(point) && Number.isNaN(comma))) return;
    if (Number.isNaN(comma)) this.point++;
    else if (Number.isNaN(point)) this.comma++;
    else if (this.doubtful.length < DOUBTS_KEPT) this.doubtful.push(row);
  }
}

function onlyMark({ point, comma }: MarkCounts): DecimalMark | null {
  if (point > 0 === comma > 0) return null;
  return point > 0 ? 'point' : 'comma';
}

/** Whether the sheet's first rows have labels or dates as they are written beside a decimal comma. */
function readsContinental({ cells }: Source): boolean {
  for (let row = 0; row < 30; row++) {
    const texts = cells.filled(row, 0, 30).map((column) => cells.text(row, column));
    if (texts.some((text) => isContinental(text) || /^\d\d?\.\d\d?\.\d{2,4}$/.test(text))) return true;
  }
  return false;
}

/** For a column that is all like 1.234 or all like 1,234, in a file with no other clue in its numbers. */
function markByConvention(source: Source, texts: string[]): { mark: DecimalMark; sure: boolean } | null {
  const { delimiter } = source.sheet;
  const withPoint = texts.every((text) => !text.includes(','));
  // Three decimals that always end in 0 are more likely thousands; so are those of no other kind of figure.
  const round = texts.every((text) => /0\D*$/.test(text));
  if (delimiter === ',') return withPoint || !readsContinental(source) ? { mark: 'point', sure: true } : null;
  if (readsContinental(source)) return withPoint === round ? { mark: 'comma', sure: false } : null;
  if (withPoint) return round ? null : { mark: 'point', sure: delimiter !== ';' };
  return round && delimiter !== ';' ? { mark: 'point', sure: false } : null;
}

function settleDoubt(source: Source, cells: Cells, column: number, rows: number[]): DecimalMark {
  const { notes } = source;
  const tallies = source.file.map((each) => each.markCounts());
  const marks = new Set(tallies.map(onlyMark).filter((mark) => mark !== null));
  const mixed = tallies.some(({ point, comma }) => point > 0 && comma > 0);
  if (marks.size === 1 && !mixed) return [...marks][0];
  if (notes.correction.decimal) return notes.correction.decimal;

  const [row] = rows;
  const cell = cells.grid.address(row, column);
  const text = quoted(cells.text(row, column));
  const shown = (mark: DecimalMark) => {
    const value = cells.number(row, column, mark);
    return Number.isInteger(value) ? english.integer(value).replaceAll(',', ' ') : String(value);
  };
  const guess = mixed
    ? null
    : markByConvention(
        source,
        rows.map((each) => cells.text(each, column)),
      );
  if (!guess) {
    notes.ask(
      {
        code: 'ambiguous-decimal',
        cell,
        message: `${text} is ${shown('point')} if the decimal mark is a point and ${shown('comma')} if it is a comma, and nothing in the file tells which.`,
        remedy: 'Say which with --decimal point or --decimal comma.',
      },
      (['point', 'comma'] as const).map((decimal) => ({
        label: `It is ${shown(decimal)}`,
        correction: { decimal },
      })),
    );
  } else if (!guess.sure && notes.decimal !== guess.mark) {
    notes.warn({
      code: 'decimal-assumed',
      cell,
      message: `${text} was read as ${shown(guess.mark)}, with a decimal ${guess.mark}, as is usual in such a file.`,
      remedy: `If that is wrong, say so with --decimal ${guess.mark === 'point' ? 'comma' : 'point'}.`,
    });
  }
  return guess?.mark ?? 'point';
}

/** From the column itself, else the whole file, else the user's word, else convention; else it asks. */
export function decimalMarkOf(
  source: Source,
  cells: Cells,
  column: number,
  rows: Iterable<number>,
): DecimalMark {
  const whole = source.cells.markCounts();
  const only = onlyMark(whole);
  if (only) return (source.notes.decimal = only);
  if (whole.point === 0 && whole.either === 0) return 'point';
  const tally = new Tally();
  for (const row of rows) {
    tally.add(cells, row, column);
    // In a sheet that shows neither mark, no further row will.
    if (whole.point + whole.comma === 0 && tally.doubtful.length === DOUBTS_KEPT) break;
  }
  if (tally.point + tally.comma > 0)
    return (source.notes.decimal = tally.point >= tally.comma ? 'point' : 'comma');
  if (tally.doubtful.length === 0) return 'point';
  return (source.notes.decimal = settleDoubt(source, cells, column, tally.doubtful));
}

/** Refuses a cell that should hold `what`, such as "the quantity of ALDR", and says what it has. */
export function refuseCell({ notes }: Source, cells: Cells, row: number, column: number, what: string): void {
  const cell = cells.grid.address(row, column);
  const text = quoted(cells.text(row, column));
  const look = cells.look(row, column);
  if (cells.grid.kind(row, column) === Kind.Formula) {
    notes.refuse({
      code: 'formula-not-calculated',
      cell,
      message: `The formula for ${what} has never been calculated, so the file holds no result.`,
      remedy: 'Open the workbook in Excel, let it calculate, and save it.',
    });
  } else if (look === 'broken') {
    notes.refuse({
      code: 'unfinished-refresh',
      cell,
      message: `${text} stands in place of ${what}: the vendor's refresh had not finished when the file was saved.`,
      remedy: 'Refresh it with the add-in running, wait until every cell has its value, and save it again.',
    });
  } else {
    const fault =
      look === 'number' ? 'has another decimal mark than the rest of its column' : 'cannot be read';
    notes.refuse({
      code: look === 'empty' ? 'empty-cell' : 'unreadable-cell',
      cell,
      message: look === 'empty' ? `Nothing is given for ${what}.` : `${text}, given for ${what}, ${fault}.`,
      remedy: 'Correct the cell, or remove its row.',
    });
  }
}
