import { toDay, toIso } from '#shared/domain/dates.ts';
import { fieldOf, namesReturns, splitLabel } from '../labels/series-labels.ts';
import type { Source } from '../source.ts';
import type { Cells } from '../values/cells.ts';
import { decimalMarkOf } from '../values/number-column.ts';
import { namesFromContext, placeNames } from './naming.ts';
import { inDayOrder, readObservations } from './observations.ts';
import type { SeriesTable } from './read-block.ts';
import { looksLikeReturns, RETURN_ANSWERS } from './returns.ts';

const FIRST_MONDAY = toDay('2000-01-03');
const FEWEST_ROWS = 20;

/** Columns of returns without dates, oldest first, as published benchmarks have them. */
export function readUndatedReturns(source: Source, cells: Cells): SeriesTable | null {
  const { notes } = source;
  const filled = Array.from({ length: cells.grid.rows }, (_, row) => row).filter(
    (row) => cells.filled(row, 0, 5).length > 0,
  );
  const first = filled.findIndex((row) =>
    cells.filled(row).every((column) => cells.look(row, column) === 'number'),
  );
  const rows = filled.slice(first);
  if (first < 0 || rows.length < FEWEST_ROWS) return null;
  const headerRow = filled[first - 1] ?? -1;
  const titles = filled
    .slice(0, Math.max(0, first - 1))
    .slice(-5)
    .map((row) => cells.text(row, cells.filled(row)[0]));
  const columns = cells.filled(rows[0]).filter((column) =>
    looksLikeReturns({
      values: Float64Array.from(
        rows.slice(0, 500),
        (row) => cells.number(row, column, 'point') || cells.number(row, column, 'comma'),
      ),
    }),
  );
  if (columns.length === 0) return null;
  const labels = columns.map((column) => cells.text(headerRow, column));
  if (
    !notes.correction.values?.includes('returns') &&
    ![...labels, ...titles, ...placeNames(notes)].some(namesReturns)
  ) {
    notes.passedOver = 'It holds figures without dates.';
    if (source.file.length === 1) {
      notes.ask(
        {
          code: 'undated-figures',
          cell: cells.grid.address(rows[0], columns[0]),
          message:
            'These figures have no dates. They can be read only if they are daily returns, oldest first.',
          remedy: 'If they are, say so with --values returns or --values percent-returns.',
        },
        [...RETURN_ANSWERS, { label: 'Pass this file over', correction: { use: false } }],
      );
    }
    return null;
  }

  const dated = inDayOrder(
    rows,
    rows.map((_, index) => FIRST_MONDAY + 7 * Math.floor(index / 5) + (index % 5)),
  );
  notes.warn({
    code: 'dates-made-up',
    message: `The returns have no dates, so they were taken as oldest first and given the weekdays from ${toIso(FIRST_MONDAY)}. Those dates are made up: do not mix the series with dated ones.`,
  });
  notes.headerRow = headerRow + 1;
  notes.useRow(headerRow, 'header');
  for (const row of rows.slice(0, 100)) notes.useRow(row, 'read');
  const series = columns.map((column, index) => {
    const label = labels[index];
    const isUnnamed = label === '' || fieldOf(label) !== null;
    const naming = isUnnamed
      ? namesFromContext(notes, titles)
      : { names: [splitLabel(label)?.instrument ?? label], hints: [] };
    const mark = decimalMarkOf(source, cells, column, rows);
    const observations = readObservations(source, cells, dated, { column, mark, name: naming.names[0] });
    notes.useColumn(column, 'price');
    return {
      ...naming,
      ...observations,
      label,
      field: { is: 'return' as const },
      currency: null,
      notes,
      cell: cells.grid.address(rows[0], column),
    };
  });
  return { series: series.filter(({ days }) => days.length > 0), models: [], titles };
}
