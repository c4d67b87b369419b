import { makePosition, type Position } from '#shared/domain/book.ts';
import { MINOR_UNIT_OF } from '#shared/domain/minor-units.ts';
import { equity } from '../../engine/instruments/equity.ts';
import type { InstrumentType } from '../../engine/instruments/instrument-type.ts';
import { typeName } from '../../engine/instruments/parts/needs.ts';
import { currencyOf, currencyWithin, majorUnit } from '../labels/currencies.ts';
import { cashLine, isOption, isUnsupported, sideOf, type Unsupported } from '../labels/instrument-types.ts';
import { isBaseCurrencyLabel, isLocalLabel, scaleOf } from '../labels/position-labels.ts';
import { swapDirectionOf } from '../labels/term-labels.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { refuseCell } from '../values/number-column.ts';
import { parseNumber } from '../values/numbers.ts';
import { classify, typeTexts, unitsPerPrice } from './classify.ts';
import { forwardLegs } from './forward-legs.ts';
import { columnsAs, type Column } from './header.ts';
import { labelOf, type IsKnown, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';
import { TermCells } from './term-cells.ts';
import { fromSymbol, originOf, readTerms, type Contract } from './terms.ts';

/** What holds for all lines of a table. */
export interface Conventions {
  /** Turns a weight without a percent sign into a fraction. */
  weightScale: number;
  /** From titles such as "Amounts in thousands of EUR". */
  valueScale: number;
  valueCurrency: string | null;
  groups: Column[];
}

function signedCurrency({ cells }: Source, line: Line, column: Column | undefined): string | null {
  const sign = column && parseNumber(cells.text(line.row, column.column))?.currency;
  return sign && sign !== '$' ? sign : null;
}

function quoteCurrency(source: Source, table: PositionTable, line: Line): string | null {
  const { cells, notes } = source;
  const column = columnsAs(table.columns, 'currency').find(
    ({ column }) => !['empty', 'missing'].includes(cells.look(line.row, column)),
  )?.column;
  if (column === undefined)
    return (
      signedCurrency(source, line, line.from.price) ??
      (/pence|\(p\)|gbx|GBp/.test(line.from.price?.label ?? '') ? 'GBp' : null)
    );
  const text = cells.text(line.row, column);
  const currency =
    currencyOf(text.replace(/\.$/, '')) ?? currencyWithin(text) ?? (/^[A-Za-z]{3}$/.test(text) ? text : null);
  if (currency === null) {
    notes.refuse({
      code: 'unknown-currency',
      cell: cells.grid.address(line.row, column),
      message: `${quoted(text)}, given for the currency of ${labelOf(line)}, is not one.`,
      remedy: 'Write its three-letter code, such as USD, or GBp for pence.',
    });
  }
  return currency;
}

/** Nothing was paid for such a contract, so its value says nothing of its size or side. */
const isValueAGain = ({ funding, quotedPer }: InstrumentType) =>
  funding === 'margined' || (funding === 'contract' && quotedPer === null);

/** -1 where a side column, the value's sign or a heading says that a position printed as positive is short. */
function directionOf(
  source: Source,
  table: PositionTable,
  line: Line,
  type: InstrumentType,
  heading: string,
): 1 | -1 {
  const { cells, notes } = source;
  const size = line.quantity ?? line.value ?? line.weight ?? line.notional ?? 0;
  const column = columnsAs(table.columns, 'side').find(
    ({ column }) => !cells.grid.isEmpty(line.row, column),
  )?.column;
  const text = column === undefined ? '' : cells.text(line.row, column);
  const isBalance = type.funding === 'balance';
  if (column !== undefined && !/^(-+|n\/a)$/i.test(text) && !swapDirectionOf(text)) {
    const side = sideOf(text);
    if (side === null && !isBalance)
      refuseCell(source, cells, line.row, column, `the side of ${labelOf(line)}, long or short`);
    if (side === 1 && size < 0 && !isBalance) {
      notes.refuse({
        code: 'side-conflict',
        cell: cells.grid.address(line.row, column),
        message: `${labelOf(line)} is marked ${quoted(text)}, but its size is negative.`,
        remedy: 'Correct the one that is wrong.',
      });
    }
    return side === -1 && size > 0 ? -1 : 1;
  }
  const exposure = type.funding === 'margined' ? line.notional : isValueAGain(type) ? null : line.value;
  const isHeadedShort =
    /^(shorts?|short (positions?|holdings|book|equit\w+|stocks?|sales)|(securities|stocks?) sold short)\b(?![ -](term|dur|dated))/i.test(
      heading,
    ) && !/short[ -](term|dur|dated)/i.test(heading);
  if (size <= 0 || (!isHeadedShort && !((exposure ?? 0) < 0 && (line.price ?? 0) >= 0))) return 1;
  notes.warn({
    code: 'short-assumed',
    cell: cells.grid.address(line.row, table.area.left),
    instrument: labelOf(line),
    message: `${labelOf(line)} was read as short, because ${isHeadedShort ? `it stands under ${quoted(heading)}` : 'its value is negative'}.`,
  });
  return -1;
}

function currencyOfValue(
  source: Source,
  line: Line,
  currency: string | null,
  type: InstrumentType,
  conventions: Conventions,
): string | null {
  const column = line.from.value ?? line.from.notional;
  if (!column) return null;
  const isOwn =
    isLocalLabel(column.label) ||
    (type.funding === 'balance' && column.rank === 3 && !isBaseCurrencyLabel(column.label));
  const own =
    currency && majorUnit(currency.length === 3 && currencyOf(currency) ? currency : currency.toUpperCase());
  const written = signedCurrency(source, line, column) ?? currencyWithin(column.label);
  return written ? majorUnit(written) : isOwn ? own : conventions.valueCurrency;
}

/** The currency that a position's prices are in, with pence told from pounds by the line's own figures. */
function currencyFor(
  source: Source,
  line: Line,
  type: InstrumentType,
  written: string | null,
): string | null {
  if (type.funding === 'balance')
    return (
      written ??
      (cashLine(line.id) ?? cashLine(line.name))?.currency ??
      signedCurrency(source, line, line.from.quantity)
    );
  const inMinorUnits = type.funding === 'paid' && type.quotedPer === 1 && unitsPerPrice(line) === 100;
  return (inMinorUnits ? MINOR_UNIT_OF.get(written ?? '') : null) ?? written;
}

/** The line's size, and its own figures in money. `byValue` passes over a quantity that nothing can price. */
function figuresOf(
  { source, line, type }: Contract,
  direction: 1 | -1,
  conventions: Conventions,
  byValue: boolean,
): Pick<Position, 'sizedBy' | 'amount' | 'stated'> {
  const money = (amount: number | null, column: Column | undefined, sign = direction) => {
    if (amount === null || !column) return null;
    const scale = scaleOf(column.label) === 1 ? conventions.valueScale : scaleOf(column.label);
    return scale * (sign < 0 ? -Math.abs(amount) : amount);
  };
  const value = money(line.value, line.from.value, isValueAGain(type) ? 1 : direction);
  const notional = money(line.notional, line.from.notional);
  const stated = {
    price: type.quotedPer === null && type.funding === 'contract' ? null : line.price,
    value,
    notional,
  };
  // Some funds repeat a contract's gain under Notional. Beside a true one, a swap's quantity may be a mere 1.
  const isNotional =
    type.quotedPer === null && type.funding === 'contract' && notional !== null && notional !== value;
  if (isNotional && (line.quantity === null || Math.abs(line.quantity) === 1))
    return {
      sizedBy: 'quantity',
      amount: notional * Math.sign(line.quantity ?? 1) ** Number(notional > 0),
      stated,
    };

  const exposure =
    type.funding === 'margined' ? (notional ?? money(line.value, line.from.value)) : (value ?? notional);
  // A cash line's quantity is often a mere 0 or 1.
  const isToken = type.funding === 'balance' && value && [0, 1].includes(line.quantity ?? 0);
  if (line.quantity !== null && !isToken && !(byValue && exposure)) {
    const scale = scaleOf((line.from.quantity ?? line.from.face)?.label ?? '');
    return { sizedBy: 'quantity', amount: direction * line.quantity * scale, stated };
  }
  if (exposure !== null) return { sizedBy: 'value', amount: exposure, stated };
  const isPercent = line.from.weight && source.cells.isPercent(line.row, line.from.weight.column);
  return {
    sizedBy: 'weight',
    amount: direction * (line.weight ?? 0) * (isPercent ? 1 : conventions.weightScale),
    stated,
  };
}

function multiplierOf(contract: Contract): number | null {
  const { source, cells, line, type } = contract;
  const column = cells.filled(line, 'multiplier');
  if (column && (line.multiplier === null || line.multiplier < 0))
    refuseCell(source, source.cells, line.row, column.column, `the multiplier of ${labelOf(line)}`);
  // A bond's price factor of 0.01 is the "per 100" that bonds have anyway.
  const isPerHundred = type.quotedPer === 100 && line.multiplier === 0.01;
  return line.multiplier !== null && line.multiplier > 0 && !isPerHundred
    ? line.multiplier
    : fromSymbol(contract, 'multiplier') || null;
}

/** What keeps a line from being valued, as the end of a sentence; null where nothing does. */
function obstacleOf(kind: InstrumentType | Unsupported, line: Line): { name: string; why: string } | null {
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

/** The position of a line. One that cannot be revalued is refused, or else marked to be left out. */
export function positionOf(
  reader: TableReader,
  line: Line,
  heading: string,
): { position: Position; isLeftOut: boolean } {
  const { source, table, cells, conventions, isKnown } = reader;
  const written = quoteCurrency(source, table, line);
  const kind = classify(source, cells, line, heading, written);
  const obstacle = obstacleOf(kind, line);
  if (obstacle && !source.notes.correction.skipUnsupported) {
    source.notes.refuse({
      code: 'unsupported-instrument',
      cell: source.cells.grid.address(line.row, columnsAs(table.columns, 'type', 'id', 'name')[0].column),
      instrument: labelOf(line),
      message: `${labelOf(line)} is ${/^([aeiou]|FX)/.test(obstacle.name) ? 'an' : 'a'} ${obstacle.name}, ${obstacle.why}.`,
      remedy:
        'Remove its row, or leave it out of the figures, which then say so. Use --skip-unsupported for that.',
    });
  }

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
  const figures = figuresOf(
    contract,
    directionOf(source, table, line, type, heading),
    conventions,
    obstacle !== null,
  );
  const origin = originOf(contract, terms);
  const groups = conventions.groups.map(({ column, label }) => [
    label.slice(0, 200),
    source.cells.text(line.row, column).slice(0, 1000),
  ]);
  const position = makePosition({
    id: `${labelOf(line).slice(0, 400)}${obstacle ? ` (${obstacle.name})` : ''}`,
    name: line.name === '' ? null : line.name.slice(0, 1000),
    type: type.id,
    currency,
    ...figures,
    // A side that is spelt out is not turned again by a minus sign that says the same.
    ...((terms.direction === 'pay' || line.from.buyAmount) && { amount: Math.abs(figures.amount) }),
    valueCurrency: currencyOfValue(source, line, contract.currency, type, conventions),
    multiplier: multiplierOf(contract),
    groups: Object.fromEntries(groups.filter(([, text]) => text !== '')) as Record<string, string>,
    ...(Object.keys(terms).length > 0 && { terms }),
    ...(origin && { origin }),
  });
  return { position, isLeftOut: obstacle !== null };
}
