import type { Correction, Remembered } from '#shared/domain/corrections.ts';
import { wordsOf } from './labels/words.ts';
import type { Cells } from './values/cells.ts';
import { isMonthName } from './values/dates.ts';

const TOP_ROWS = 60;
const MOST_LABELS = 60;

/** Without what changes from month to month. */
const lasting = (text: string) =>
  wordsOf(text.replace(/\d+/g, ' '))
    .split(' ')
    .filter((word) => !isMonthName(word))
    .join(' ');

function labelsOf(cells: Cells, row: number): string {
  return cells
    .filled(row, 0, MOST_LABELS)
    .map(
      (column) =>
        `${column}:${cells.look(row, column) === 'words' ? lasting(cells.text(row, column)) : cells.look(row, column)}`,
    )
    .join('|');
}

/** The header if it is known, else the first of the rows with the most labels. */
function tellingRow(cells: Cells, headerRow: number | null): number {
  if (headerRow) return headerRow - 1;
  const counts = Array.from(
    { length: TOP_ROWS },
    (_, row) =>
      cells.filled(row, 0, MOST_LABELS).filter((column) => cells.look(row, column) === 'words').length,
  );
  return counts.indexOf(Math.max(...counts));
}

/** What next month's file will have in common with this sheet. */
export function shapeOf(
  cells: Cells,
  name: string,
  headerRow: number | null,
): Omit<Remembered, 'correction'> {
  return { labels: labelsOf(cells, tellingRow(cells, headerRow)), source: lasting(name) };
}

/** Labels as common as "Date, Close" say nothing of who wrote the file, so its name must then agree too. */
const isDistinctive = ({ labels, correction }: Remembered) =>
  correction.use === undefined &&
  (labels.split('|').length > 3 || (correction.columns !== undefined && !labels.includes(':number')));

/** The correction remembered for a sheet of this shape, its header row moved to where the labels now are. */
export function recall(
  cells: Cells,
  name: string,
  remembered: Remembered[],
): { correction: Correction; shape: Remembered } | null {
  if (remembered.length === 0) return null;
  const rows = Array.from({ length: TOP_ROWS }, (_, row) => labelsOf(cells, row));
  const alike = remembered.filter(({ labels }) => labels !== '' && rows.includes(labels));
  const shape = alike.findLast(({ source }) => source === lasting(name)) ?? alike.findLast(isDistinctive);
  if (!shape) return null;
  const { correction, labels } = shape;
  return {
    shape,
    correction: correction.headerRow ? { ...correction, headerRow: rows.indexOf(labels) + 1 } : correction,
  };
}
