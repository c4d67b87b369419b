import { makePosition, type Position } from '#shared/domain/book.ts';
import { equity } from '../../engine/instruments/equity.ts';
import type { InstrumentType } from '../../engine/instruments/instrument-type.ts';
import { typeName } from '../../engine/instruments/parts/needs.ts';
import { isOption, isUnsupported, type Unsupported } from '../labels/instrument-types.ts';
import type { Source } from '../source.ts';
import { classify, typeTexts } from './classify.ts';
import type { Conventions } from './conventions.ts';
import { currencyFor, currencyOfValue, writtenCurrency } from './currencies.ts';
import { forwardLegs } from './forward-legs.ts';
import { columnsAs } from './header.ts';
import { labelOf, type IsKnown, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';
import { directionOf, figuresOf, multiplierOf } from './sizes.ts';
import { TermCells } from './term-cells.ts';
import { originOf, readTerms } from './terms.ts';

/** What keeps a line from being valued: what it is, and the end of a sentence about that. */
interface Obstacle {
  name: string;
  why: string;
}

function obstacleOf(kind: InstrumentType | Unsupported, line: Line): Obstacle | null {
  if (isUnsupported(kind)) return { name: kind.unsupported, why: 'which Tailmark cannot revalue' };
  const isUnsized =
    line.quantity === null && (isOption(kind) || line.notional === null || line.notional === line.value);
  if (kind.funding !== 'contract' || !isUnsized) return null;
  return {
    name: typeName({ type: kind }),
    why: `and its value does not tell its size: it needs a quantity${isOption(kind) ? '' : ' or a notional'}`,
  };
}

/** What all lines of a table are read with. */
export interface TableReader {
  source: Source;
  table: PositionTable;
  cells: TermCells;
  conventions: Conventions;
  isKnown: IsKnown;
}

function refuseUnsupported({ source, table }: TableReader, line: Line, { name, why }: Obstacle): void {
  source.notes.refuse({
    code: 'unsupported-instrument',
    cell: source.cells.grid.address(line.row, columnsAs(table.columns, 'type', 'id', 'name')[0].column),
    instrument: labelOf(line),
    message: `${labelOf(line)} is ${/^([aeiou]|FX)/.test(name) ? 'an' : 'a'} ${name}, ${why}.`,
    remedy:
      'Remove its row, or leave it out of the figures, which then say so. Use --skip-unsupported for that.',
  });
}

function groupsOf({ source, conventions }: TableReader, { row }: Line): Record<string, string> {
  const entries = conventions.groups.map(
    ({ column, label }) => [label.slice(0, 200), source.cells.text(row, column).slice(0, 1000)] as const,
  );
  return Object.fromEntries(entries.filter(([, text]) => text !== ''));
}

/** The position of a line. One that cannot be revalued is refused, or else marked to be left out. */
export function positionOf(
  reader: TableReader,
  line: Line,
  heading: string,
): { position: Position; isLeftOut: boolean } {
  const { source, table, cells, conventions, isKnown } = reader;
  const written = writtenCurrency(source, table, line);
  const kind = classify(source, cells, line, heading, written);
  const obstacle = obstacleOf(kind, line);
  if (obstacle && !source.notes.correction.skipUnsupported) refuseUnsupported(reader, line, obstacle);

  const type = obstacle || isUnsupported(kind) ? equity : kind;
  const kinds = [...typeTexts(source, cells, line), heading];
  const contract = {
    source,
    cells,
    line,
    type,
    kinds,
    isKnown,
    currency: currencyFor(source, line, type, written),
  };
  const read = readTerms(contract);
  const { currency, terms } = type.terms.includes('counterCurrency')
    ? forwardLegs(contract, read)
    : { currency: contract.currency, terms: read };
  const figures = figuresOf(contract, directionOf(contract, table, heading), conventions, obstacle !== null);
  const origin = originOf(contract, terms);
  const position = makePosition({
    id: `${labelOf(line).slice(0, 400)}${obstacle ? ` (${obstacle.name})` : ''}`,
    name: line.name === '' ? null : line.name.slice(0, 1000),
    type: type.id,
    currency,
    ...figures,
    // A side that is spelt out is not turned again by a minus sign that says the same.
    ...((terms.direction === 'pay' || line.from.buyAmount) && { amount: Math.abs(figures.amount) }),
    valueCurrency: currencyOfValue(contract, conventions),
    multiplier: multiplierOf(contract),
    groups: groupsOf(reader, line),
    ...(Object.keys(terms).length > 0 && { terms }),
    ...(origin && { origin }),
  });
  return { position, isLeftOut: obstacle !== null };
}
