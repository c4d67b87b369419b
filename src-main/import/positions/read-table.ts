import type { Position } from '#shared/domain/book.ts';
import { COLUMN_ROLES } from '#shared/domain/corrections.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import { typeOf } from '../labels/instrument-types.ts';
import { namesTrades } from '../labels/position-labels.ts';
import type { Notes } from '../notes.ts';
import type { Source } from '../source.ts';
import { conventionsOf } from './conventions.ts';
import { withDistinctIds } from './distinct-ids.ts';
import { columnsAs } from './header.ts';
import { holdingsOf } from './holdings.ts';
import { hasFigures, readLines, withKnownIdentifiers, type IsKnown } from './lines.ts';
import { lineOf, type PositionTable } from './locate.ts';
import { positionOf } from './position.ts';
import { dateInWords, latestLines } from './statement-date.ts';
import { TermCells } from './term-cells.ts';
import { checkValueColumn } from './value-column.ts';

/** The positions of one table. */
export interface Statement {
  notes: Notes;
  cell: string;
  positions: Position[];
  leftOut: string[];
  date: IsoDate | null;
}

/** Whether a table lists something else under the labels of positions: trades, or a breakdown by sector. */
export function otherPurposeOf(source: Source, table: PositionTable, isKnown: IsKnown): string | null {
  const { cells, notes } = source;
  if (notes.correction.use || table.columns.some(({ rank }) => rank < 0)) return null;
  const labels = table.columns.map(({ label }) => label);
  const titles = [...table.titles.slice(-1), notes.place.sheet ?? '', labels[0]];
  const isLedger =
    columnsAs(table.columns, 'date').length > 0 &&
    columnsAs(table.columns, 'id', 'quantity', 'face', 'weight').length === 0;
  if (isLedger || namesTrades(labels, titles)) return 'It lists trades, not positions.';
  const [id] = columnsAs(table.columns, 'id', 'name');
  const ids = Array.from({ length: 50 }, (_, offset) => table.firstRow + offset)
    .filter((row) => row < table.area.bottom)
    .map((row) => cells.text(row, id.column));
  const isByValue = columnsAs(table.columns, 'quantity', 'face').length === 0;
  return id.rank >= 2 &&
    isByValue &&
    !ids.some(isKnown) &&
    (id.rank === 9 || ids.filter(typeOf).length > ids.length / 2)
    ? 'It is a breakdown, not a list of holdings.'
    : null;
}

function noteColumns({ notes }: Source, table: PositionTable, groups: number[]): void {
  for (const row of table.rows) notes.useRow(row, 'header');
  notes.headerRow ??= table.rows.length > 0 ? table.firstRow : 0;
  for (const { column, role } of table.columns) {
    const isBest = role !== null && columnsAs(table.columns, role)[0].column === column;
    const shown =
      role === 'face' || role === 'short' ? 'quantity' : COLUMN_ROLES.find((each) => each === role);
    if (shown && isBest) notes.useColumn(column, shown);
    else if (groups.includes(column)) notes.useColumn(column, 'group');
  }
}

/** `earlier` is the value of the tables above it in its sheet, which a grand total includes. */
export function readStatement(
  source: Source,
  found: PositionTable,
  isKnown: IsKnown,
  earlier: number,
): Statement {
  const { cells, notes } = source;
  const table = withKnownIdentifiers(source, found, isKnown);
  const { lines, date } = latestLines(source, table, readLines(source, table, isKnown));
  const holdings = holdingsOf(source, table, lines, earlier);
  const conventions = conventionsOf(
    source,
    table,
    holdings.map(({ line }) => line),
  );
  const hasSections = new Set(holdings.map(({ section }) => section)).size > 1;
  const statement: Statement = {
    notes,
    cell: cells.grid.address(table.area.top, table.area.left),
    positions: [],
    leftOut: [],
    date,
  };
  const termCells = new TermCells(
    source,
    table,
    holdings.map(({ line }) => line),
  );
  const reader = { source, table, cells: termCells, conventions, isKnown };
  for (const { line, heading, section } of holdings) {
    const { position, isLeftOut } = positionOf(reader, line, heading);
    if (hasSections && section !== '')
      position.groups = { Section: section.slice(0, 1000), ...position.groups };
    if (isLeftOut) statement.leftOut.push(position.id);
    statement.positions.push(position);
    notes.useRow(line.row, 'read');
  }
  checkValueColumn(
    source,
    holdings.map(({ line }, index) => ({ line, position: statement.positions[index] })),
  );
  noteColumns(
    source,
    table,
    conventions.groups.map(({ column }) => column),
  );
  const footers = lines
    .slice(lines.findLastIndex(hasFigures) + 1)
    .slice(0, 20)
    .map(({ row }) => lineOf(cells, row));
  return {
    ...statement,
    positions: withDistinctIds(statement.positions, isKnown),
    date: date ?? dateInWords(source, [...table.titles, ...footers]),
  };
}
