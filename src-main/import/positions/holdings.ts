import { cashLine } from '../labels/cash-names.ts';
import { typeOf } from '../labels/instrument-types.ts';
import { namesTotal } from '../labels/position-labels.ts';
import { looksLikeCode, quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { refuseCell } from '../values/number-column.ts';
import { cellOfSize, sizeText } from './amounts.ts';
import { checkTotals, type TotalsCheck } from './check-totals.ts';
import { columnsAs } from './header.ts';
import { hasFigures, labelOf, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';
import { repeatedLots } from './lots.ts';
import { strayFigures } from './shifted.ts';
import { arithmeticOf } from './sums.ts';
import { findTotals } from './totals.ts';

export interface HoldingLine {
  line: Line;
  /** The heading that says what kind of instrument it is, or that it is short. */
  heading: string;
  /** The nearest heading over it. */
  section: string;
}

const LONGEST_HEADING_WORDS = 6;
const LONGEST_TICKER = 6;

const asHeading = (text = '') => (text.split(' ').length <= LONGEST_HEADING_WORDS ? text : '');
const mayBeInstrument = (line: Line) => line.isKnown || (looksLikeCode(line.id) && !namesTotal(line.id));
const saysTotal = (line: Line) => !line.isKnown && line.words.some((text) => namesTotal(text) === 'surely');

/** Such as "Page 2" or "Number of positions: 4", whose figure may fall in any column. */
const isCount = (line: Line) =>
  !mayBeInstrument(line) &&
  line.price === null &&
  /^(number|no\.?) of |^(page|seite|count|anzahl|rows?|records?)( \d|:?$)|^(positions|holdings|items):$/i.test(
    labelOf(line),
  );

/** Such as "Buying power: 40,000", which is neither a holding nor a sum of them. */
const isRemark = (line: Line) =>
  !mayBeInstrument(line) &&
  line.price === null &&
  labelOf(line).endsWith(':') &&
  !saysTotal(line) &&
  !cashLine(labelOf(line));

const isClosed = (line: Line) =>
  (line.quantity === 0 && !cashLine(labelOf(line))) ||
  !(line.quantity || line.value || line.weight || line.notional);

/** In a text file, a field beyond the last label means that the row has slipped. */
function refuseSlipped({ cells, notes, sheet }: Source, table: PositionTable, { row }: Line): void {
  if (sheet.delimiter === null || table.rows.length === 0) return;
  const labelled = Math.max(...table.rows.map((each) => cells.grid.width(each)));
  if (table.area.right < labelled) return;
  // A remark at the end of a row is harmless, unless a number before it stands where words belong.
  const hasShifted = columnsAs(table.columns, 'name', 'currency', 'type', 'side').some(
    ({ column }) => cells.look(row, column) === 'number',
  );
  const beyond = cells
    .filled(row, labelled)
    .find((column) => (hasShifted || cells.look(row, column) === 'number') && !notes.roleGiven(column));
  const isShort = sheet.delimiter === ' ' && cells.grid.width(row) < labelled;
  if (!isShort && beyond === undefined) return;
  notes.refuse({
    code: 'slipped-row',
    cell: cells.grid.address(row, beyond ?? 0),
    message: `This row has ${isShort ? 'fewer' : 'more'} fields than the header, so its figures cannot be told apart.`,
    remedy: 'Give every row the same fields, and put numbers that hold the delimiter in quotation marks.',
  });
}

function refuseSize(source: Source, table: PositionTable, line: Line): void {
  const size =
    table.columns.find(({ column }) => column === line.fault) ??
    columnsAs(table.columns, 'quantity', 'face', 'short', 'value', 'weight', 'notional')[0];
  refuseCell(
    source,
    source.cells,
    line.row,
    size.column,
    `the ${size.label.toLowerCase() || 'size'} of ${labelOf(line) || 'this row'}`,
  );
}

/** A line without figures is a heading or a note, unless it names an instrument: then its size is missing. */
function settleUnsized(source: Source, table: PositionTable, line: Line, next: Line | undefined): void {
  const { cells, notes } = source;
  const headsLots = next !== undefined && labelOf(next) === '' && next.quantity !== null;
  if (
    !headsLots &&
    (line.isKnown || (mayBeInstrument(line) && (line.words.length > 1 || line.price !== null)))
  )
    return refuseSize(source, table, line);
  notes.leaveOut(cells.grid, line.row, next && hasFigures(next) ? 'A heading' : 'A note');
  const stray = headsLots || saysTotal(line) ? undefined : strayFigures(source, table, line).at(0);
  if (stray && line.words.length > 0)
    return notes.warn({
      code: 'row-left-out',
      cell: cells.grid.address(line.row, stray.column),
      message: `${quoted(line.words[0])} has no size and was left out, though it has ${cells.text(line.row, stray.column)} under ${stray.label ? quoted(stray.label) : 'no label'}.`,
      remedy: 'If it is held, move its amount under the label of the value.',
    });
  if (
    headsLots ||
    !mayBeInstrument(line) ||
    line.id.length > LONGEST_TICKER ||
    typeOf(line.id) ||
    cashLine(line.id)
  )
    return;
  notes.warn({
    code: 'no-size',
    cell: cells.grid.address(line.row, table.area.left),
    message: `${quoted(line.id)} has no size and no prices, so it was taken as a heading.`,
  });
}

/** A line with figures and no name goes on with the instrument above it. Null where there is none. */
function asFurtherLot(source: Source, table: PositionTable, line: Line, above: Line | null): Line | null {
  const { cells, notes } = source;
  const [{ column }] = columnsAs(table.columns, 'id', 'name');
  if (above === null || (line.followsGap && hasFigures(above))) {
    refuseCell(source, cells, line.row, column, 'the instrument');
    return null;
  }
  notes.warn({
    code: 'lot-assumed',
    cell: cells.grid.address(line.row, column),
    message: `This row names no instrument, and was read as a lot of ${labelOf(above)}, above it.`,
  });
  return { ...line, id: above.id, name: above.name, isKnown: above.isKnown };
}

export interface Holdings extends TotalsCheck {
  holdings: HoldingLine[];
  /** The lines with a size that are neither held nor a sum. Each has had its warning. */
  dropped: Line[];
}

/**
 * Sorts the lines of a table. One that has a size is a holding, or repeats or sums up others, or gets a warning
 * with its amount. `earlier` is the value of the tables above.
 */
export function holdingsOf(source: Source, table: PositionTable, all: Line[], earlier: number): Holdings {
  const { cells, notes } = source;
  const dropped: Line[] = [];
  function drop(line: Line, reason: string, because: string): void {
    notes.leaveOut(cells.grid, line.row, reason);
    const size = isCount(line) ? null : sizeText([line]);
    if (size === null) return;
    dropped.push(line);
    notes.warn({
      code: 'row-left-out',
      cell: cellOfSize(source, table, line),
      message: `${quoted(labelOf(line) || (line.words.at(0) ?? 'A row'))}, with ${size}, was left out because ${because}.`,
      remedy: 'If it is held, add it as a position.',
    });
  }

  const addsUp = arithmeticOf(all);
  const lots = repeatedLots(source, table, all, addsUp);
  for (const { row } of lots) notes.leaveOut(cells.grid, row, 'Repeats a holding that is read once');
  const isNote = (line: Line) => isCount(line) || isRemark(line);
  for (const line of all.filter(isNote)) drop(line, 'A note', 'it reads as a note');
  const lines = all.filter((line) => !lots.has(line) && !isNote(line));
  const totals = findTotals(lines, addsUp);
  const check = checkTotals(source, table, { lines, totals, addsUp }, earlier);
  const lastFigures = lines.findLastIndex(hasFigures);

  /** Text under the label of a size is a fault, except in the notes that stand apart under the table. */
  function isFaulty(line: Line, index: number): boolean {
    if (line.fault === null || saysTotal(line)) return false;
    if (mayBeInstrument(line) || cells.look(line.row, line.fault) === 'broken') return true;
    const before = lines[index - 1] as Line | undefined;
    const standsApart =
      line.followsGap || before?.row !== line.row - 1 || !hasFigures(before) || totals.has(before);
    return (labelOf(line) !== '' || hasFigures(line)) && !(index > lastFigures && index > 0 && standsApart);
  }

  const holdings: HoldingLine[] = [];
  let heading =
    [table.titles.at(-1), notes.place.sheet].find(
      (text = '') => text.split(' ').length <= 3 && typeOf(text),
    ) ?? '';
  let section = '';
  let above: Line | null = null;
  let followsHeading = false;
  for (const [index, line] of lines.entries()) {
    const total = totals.get(line)?.place;
    if (total)
      notes.leaveOut(cells.grid, line.row, total === 'heading' ? 'A subtotal over its section' : 'A total');
    else if (isFaulty(line, index)) refuseSize(source, table, line);
    else if (!hasFigures(line)) settleUnsized(source, table, line, lines[index + 1]);
    else if (isClosed(line)) drop(line, 'Nothing is held', 'its quantity is zero');
    else {
      refuseSlipped(source, table, line);
      const named = labelOf(line) === '' ? asFurtherLot(source, table, line, above) : line;
      if (named) holdings.push({ line: named, heading, section });
    }

    const isWordsAlone =
      !hasFigures(line) && line.words.length > 0 && strayFigures(source, table, line).length === 0;
    const isHeading = total === 'heading' || (isWordsAlone && !line.isKnown);
    if (isHeading) section = asHeading(line.words[0]);
    // A heading right under another is a part of it: "Government" under "Bonds".
    if (isHeading && (!followsHeading || typeOf(section) || /short/i.test(section))) heading = section;
    followsHeading = isHeading;
    above = total ? null : labelOf(line) === '' ? above : line;
  }
  return { holdings, dropped, ...check };
}
