import type { Area } from '../cells/grid.ts';
import { isDateLabel } from '../labels/series-labels.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';

/**
 * A vendor's formula that fails leaves its error where the first date should be, and nothing beneath or beside
 * it. Warns of each such pair of columns, and gives the areas to read around.
 */
export function failedFormulas({ cells, notes }: Source): Area[] {
  const { grid } = cells;
  return cells.filled(0).flatMap((column) => {
    const error = cells.text(1, column);
    const isFailed =
      isDateLabel(cells.text(0, column)) &&
      cells.look(0, column + 1) === 'words' &&
      error !== '' &&
      (cells.look(1, column) === 'missing' || /^(invalid|unable|error|the (universe|record))/i.test(error)) &&
      grid.isEmpty(1, column + 1) &&
      grid.isEmpty(2, column);
    if (!isFailed) return [];
    const instrument = cells.text(0, column + 1);
    notes.warn({
      code: 'formula-failed',
      cell: grid.address(1, column),
      instrument,
      message: `The formula for ${instrument} gave ${quoted(error)}, so nothing was read for it.`,
      remedy: 'Correct its symbol, let Excel fetch it, and drop the workbook again.',
    });
    return [{ top: 0, bottom: grid.rows, left: column, right: column + 2 }];
  });
}
