import type { Position } from '#shared/domain/book.ts';
import { COLUMN_ROLES } from '#shared/domain/corrections.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import { cashLine, typeOf } from '../labels/instrument-types.ts';
import { namesTotal, namesTrades } from '../labels/position-labels.ts';
import { looksLikeCode, quoted } from '../labels/words.ts';
import type { Notes } from '../notes.ts';
import type { Source } from '../source.ts';
import { refuseCell } from '../values/number-column.ts';
import { conventionsOf } from './conventions.ts';
import { columnsAs, SIZE_ROLES } from './header.ts';
import { hasFigures, labelOf, readLines, withKnownIdentifiers, type IsKnown, type Line } from './lines.ts';
import { lineOf, type PositionTable } from './locate.ts';
import { repeatedLots } from './lots.ts';
import { positionOf } from './position.ts';
import { dateInWords, latestLines } from './statement-date.ts';
import { arithmeticOf } from './sums.ts';
import { findTotals } from './totals.ts';

/** The positions of one table. */
export interface Statement {
  notes: Notes;
  cell: string;
  positions: Position[];
  leftOut: string[];
  date: IsoDate | null;
}

const LONGEST_HEADING_WORDS = 6;

/** Whether a table lists something else under the labels of positions: trades, or a breakdown by sector. */
export function otherPurposeOf(source: Source, table: PositionTable, isKnown: IsKnown): string | null {
  const { cells, notes } = source;
  if (notes.correction.use || table.columns.some(({ rank }) => rank < 0)) return null;
  const labels = table.columns.map(({ label }) => label);
  const titles = [...table.titles.slice(-1), notes.place.sheet ?? '', labels[0]];
  if (namesTrades(labels, titles)) return 'It lists trades, not positions.';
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

/** A line without figures is a heading or a note, unless it names an instrument: then its size is missing. */
function isUnsizedHolding(line: Line, next: Line | undefined): boolean {
  if (next && labelOf(next) === '' && next.quantity !== null) return false;
  return (
    line.isKnown ||
    (looksLikeCode(line.id) && !namesTotal(line.id) && (line.words.length > 1 || line.price !== null))
  );
}

/** In a text file, a figure beyond the last label means that the row has slipped. */
function refuseSlipped({ cells, notes, sheet }: Source, table: PositionTable, { row }: Line): void {
  const labelled = Math.max(...table.rows.map((each) => (cells.filled(each).at(-1) ?? 0) + 1));
  const extra = cells.filled(row, labelled);
  // A remark at the end of a row is harmless, unless a number before it stands where words belong.
  const hasShifted = columnsAs(table.columns, 'name', 'currency', 'type', 'side').some(({ column }) => cells.look(row, column) === 'number');
  const beyond = extra.find((column) => hasShifted || cells.look(row, column) === 'number');
  const isShort = sheet.delimiter === ' ' && cells.grid.width(row) < labelled;
  if (
    sheet.delimiter === null ||
    table.rows.length === 0 ||
    table.area.right < cells.grid.width(table.rows[0])
  )
    return;
  if (!isShort && (beyond === undefined || cells.grid.width(row) <= cells.grid.width(table.firstRow - 1)))
    return;
  notes.refuse({
    code: 'slipped-row',
    cell: cells.grid.address(row, beyond ?? 0),
    message: `This row has ${isShort ? 'fewer' : 'more'} fields than the header, so its figures cannot be told apart.`,
    remedy: 'Give every row the same fields, and put numbers that hold the delimiter in quotation marks.',
  });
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

/** Sorts the lines of a table into holdings, each with the heading over it, and the rest. */
function holdingsOf(source: Source, table: PositionTable, lines: Line[], earlier: number) {
  const { cells, notes } = source;
  const addsUp = arithmeticOf(lines);
  const lots = repeatedLots(source, table, lines, addsUp);
  const rest = lines.filter((line) => !lots.has(line));
  const totals = findTotals(source, table, rest, addsUp, earlier);
  const sizeColumn =
    table.columns.find(({ role }) => role === 'quantity') ??
    table.columns.find(({ role }) => SIZE_ROLES.includes(role));
  const lastFigures = rest.findLastIndex(hasFigures);
  const asHeading = (text: string) => (text.split(' ').length <= LONGEST_HEADING_WORDS ? text : '');
  const holdings: { line: Line; heading: string; section: string }[] = [];
  let heading =
    [table.titles.at(-1) ?? '', notes.place.sheet ?? '']
      .map(asHeading)
      .find((text) => typeOf(text) && text.split(' ').length <= 3) ?? '';
  let section = '';
  let previous: Line | null = null;
  for (const { row } of lots) notes.leaveOut(cells.grid, row, 'Repeats a holding that is read once');

  for (const [index, line] of rest.entries()) {
    const leaveOut = (reason: string) => notes.leaveOut(cells.grid, line.row, reason);
    const address = cells.grid.address(line.row, line.fault ?? table.area.left);
    const isFooter =
      index > lastFigures &&
      !line.isKnown &&
      !looksLikeCode(line.id) &&
      (line.followsGap ||
        line.id === '' ||
        /:$/.test(line.id) ||
        !hasFigures(rest[index - 1]) ||
        totals.has(rest[index - 1]));
    const isTotalLabel = !line.isKnown && line.words.some((text) => namesTotal(text) === 'surely');
    const isNote =
      !line.isKnown &&
      !looksLikeCode(line.id) &&
      /:$|^(page|seite|(number|no\.?) of|count|anzahl|rows?|records?)\b/i.test(labelOf(line));
    if (totals.has(line))
      leaveOut(totals.get(line) === 'heading' ? 'A subtotal over its section' : 'A total');
    else if (isNote && line.price === null) leaveOut('A note');
    else if (
      line.fault !== null &&
      !isFooter &&
      !isTotalLabel &&
      (labelOf(line) !== '' || hasFigures(line) || cells.look(line.row, line.fault) === 'broken')
    )
      refuseCell(
        source,
        cells,
        line.row,
        line.fault,
        `the ${table.columns.find(({ column }) => column === line.fault)?.label.toLowerCase() || 'size'} of ${labelOf(line) || 'this row'}`,
      );
    else if (!hasFigures(line) && sizeColumn && isUnsizedHolding(line, rest[index + 1]))
      refuseCell(
        source,
        cells,
        line.row,
        sizeColumn.column,
        `the ${sizeColumn.label.toLowerCase() || 'size'} of ${labelOf(line)}`,
      );
    else if (!hasFigures(line)) {
      leaveOut(index > lastFigures ? 'A note' : 'A heading');
      if (
        looksLikeCode(line.id) &&
        line.id.length <= 6 &&
        !typeOf(line.id) &&
        !cashLine(line.id) &&
        !isTotalLabel &&
        labelOf(rest[index + 1] ?? line) !== ''
      )
        notes.warn({
          code: 'no-size',
          cell: address,
          message: `${quoted(line.id)} has no size and no prices, so it was taken as a heading.`,
        });
    } else if (labelOf(line) === '' && (previous === null || (line.followsGap && hasFigures(previous))))
      refuseCell(source, cells, line.row, columnsAs(table.columns, 'id', 'name')[0].column, 'the instrument');
    else if (!line.quantity && !line.value && !line.weight && !line.notional) leaveOut('Nothing is held');
    else if (line.quantity === 0 && !cashLine(labelOf(line))) leaveOut('Nothing is held');
    else {
      if (labelOf(line) === '' && previous) {
        Object.assign(line, { id: previous.id, name: previous.name, isKnown: previous.isKnown });
        notes.warn({
          code: 'lot-assumed',
          cell: address,
          message: `This row names no instrument, and was read as another lot of ${labelOf(line)}, above it.`,
        });
      }
      refuseSlipped(source, table, line);
      holdings.push({ line, heading, section });
    }

    if (totals.get(line) === 'heading' || (!hasFigures(line) && line.words.length > 0 && !line.isKnown)) {
      section = asHeading(line.words[0] ?? '');
      // A heading right under another is a part of it: "Government" under "Bonds".
      const isNested =
        index > 0 && holdings.at(-1)?.line !== rest[index - 1] && totals.get(rest[index - 1]) !== 'total';
      if (typeOf(section) || !isNested || /short/i.test(section)) heading = section;
    }
    previous = totals.has(line) ? null : labelOf(line) === '' ? previous : line;
  }
  return holdings;
}

/** `earlier` is the value of the tables above it in its sheet, which a grand total includes. */
export function readStatement(source: Source, found: PositionTable, isKnown: IsKnown, earlier: number): Statement {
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
  for (const { line, heading, section } of holdings) {
    const { position, isLeftOut } = positionOf(source, table, line, heading, conventions);
    if (hasSections && section !== '')
      position.groups = { Section: section.slice(0, 1000), ...position.groups };
    if (isLeftOut) statement.leftOut.push(position.id);
    statement.positions.push(position);
    notes.useRow(line.row, 'read');
  }
  noteColumns(
    source,
    table,
    conventions.groups.map(({ column }) => column),
  );
  const footers = lines
    .slice(lines.findLastIndex(hasFigures) + 1)
    .slice(0, 20)
    .map(({ row }) => lineOf(cells, row));
  return { ...statement, date: date ?? dateInWords(source, [...table.titles, ...footers]) };
}
