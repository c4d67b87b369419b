import type { Day } from '#shared/domain/dates.ts';
import { columnName } from '#shared/domain/imported.ts';
import type { Source } from '../source.ts';
import type { Block } from './blocks.ts';

/** How many fields the header of a text file has; Infinity where that says nothing. */
const labelledWidth = ({ sheet }: Source, { cells, header, isTurned }: Block) =>
  sheet.delimiter === null || header.length === 0 || isTurned
    ? Infinity
    : Math.max(...header.map((row) => cells.grid.width(row)));

/** In a text file every row has as many fields as the header, or some figure is under the wrong label. */
export function checkWidths(source: Source, block: Block, days: Day[]): void {
  const { notes, sheet } = source;
  const { cells, rows } = block;
  const labelled = labelledWidth(source, block);
  if (labelled === Infinity || labelled < 2) return;
  const dated = rows.filter((_, index) => !Number.isNaN(days[index]));
  for (const row of dated.filter((each) => cells.grid.width(each) > labelled)) {
    const beyond = cells
      .filled(row, labelled)
      .find((column) => cells.look(row, column) === 'number' && notes.roleGiven(column) === undefined);
    if (beyond === undefined) continue;
    notes.refuse({
      code: 'slipped-row',
      cell: cells.grid.address(row, beyond),
      message: 'This row has more fields than the header, so its figures cannot be told apart.',
      remedy: 'Put numbers that hold the delimiter in quotation marks.',
    });
  }

  // Some programs leave off the blanks at the end of a row, but then in many rows.
  const short = dated.filter(
    (row) =>
      cells.grid.width(row) < labelled &&
      cells.filled(row).some((column) => cells.look(row, column) === 'number'),
  );
  const isPadded = sheet.delimiter === ' ';
  for (const row of isPadded || short.length <= 1 + dated.length / 50 ? short : []) {
    const finding = {
      code: 'short-row',
      cell: cells.grid.address(row, cells.grid.width(row)),
      message: 'This row has fewer fields than the header, so it may be cut short or have slipped.',
      remedy: 'Complete the row, with a mark such as NA for a missing value, or remove it.',
    };
    if (isPadded) notes.refuse(finding);
    else notes.warn(finding);
  }
}

/** A blank column parts side calculations from the prices. Among the prices, a lost label may have shifted others. */
export function noteUnlabelled(
  source: Source,
  block: Block,
  column: number,
  rows: Int32Array,
  isAside: boolean,
): void {
  const { cells } = block;
  const row = rows.find((each) => cells.look(each, column) === 'number');
  const width = labelledWidth(source, block);
  if (row === undefined || (column >= width && width >= 2)) return;
  if (isAside) {
    const message = 'These figures beside the prices have no label, and were passed over.';
    return source.notes.warn({
      code: 'workings-passed-over',
      cell: cells.grid.address(row, column),
      message,
    });
  }
  const [, fileColumn] = cells.grid.origin(row, column);
  source.notes.refuse({
    code: 'unlabelled-column',
    cell: cells.grid.address(row, column),
    message: 'No label says which instrument these figures are of.',
    remedy: block.isTurned
      ? 'Label their row, or remove it.'
      : `Label their column. To pass it over, use --columns ${columnName(fileColumn)}=ignore.`,
  });
}
