import { makePosition, type InstrumentType, type Position } from '#shared/domain/book.ts';
import { MINOR_UNIT_OF } from '#shared/domain/minor-units.ts';
import { currencyOf, currencyWithin, majorUnit } from '../labels/currencies.ts';
import { cashLine, sideOf } from '../labels/instrument-types.ts';
import { isBaseCurrencyLabel, isLocalLabel, scaleOf } from '../labels/position-labels.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { refuseCell } from '../values/number-column.ts';
import { parseNumber } from '../values/numbers.ts';
import { classify, unitsPerPrice } from './classify.ts';
import { columnsAs, type Column } from './header.ts';
import { labelOf, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';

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
  if (column !== undefined && !/^(-+|n\/a)$/i.test(text)) {
    const side = sideOf(text);
    if (side === null && type !== 'cash')
      refuseCell(source, cells, line.row, column, `the side of ${labelOf(line)}, long or short`);
    if (side === 1 && size < 0 && type !== 'cash') {
      notes.refuse({
        code: 'side-conflict',
        cell: cells.grid.address(line.row, column),
        message: `${labelOf(line)} is marked ${quoted(text)}, but its size is negative.`,
        remedy: 'Correct the one that is wrong.',
      });
    }
    return side === -1 && size > 0 ? -1 : 1;
  }
  const exposure = type === 'future' ? line.notional : line.value;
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
    (type === 'cash' && column.rank === 3 && !isBaseCurrencyLabel(column.label));
  const own =
    currency && majorUnit(currency.length === 3 && currencyOf(currency) ? currency : currency.toUpperCase());
  const written = signedCurrency(source, line, column) ?? currencyWithin(column.label);
  return written ? majorUnit(written) : isOwn ? own : conventions.valueCurrency;
}

/** The position of a line. One that cannot be revalued is refused, or else marked to be left out. */
export function positionOf(
  source: Source,
  table: PositionTable,
  line: Line,
  heading: string,
  conventions: Conventions,
): { position: Position; isLeftOut: boolean } {
  const { cells, notes } = source;
  const quoteUnit = quoteCurrency(source, table, line);
  const kind = classify(source, table, line, heading, quoteUnit);
  const unsupported = typeof kind === 'object' ? kind.unsupported : null;
  const type = typeof kind === 'object' ? 'equity' : kind;
  if (unsupported && !notes.correction.skipUnsupported) {
    notes.refuse({
      code: 'unsupported-instrument',
      cell: cells.grid.address(line.row, columnsAs(table.columns, 'type', 'id', 'name')[0].column),
      instrument: labelOf(line),
      message: `${labelOf(line)} is ${/^[aeiou]/.test(unsupported) ? 'an' : 'a'} ${unsupported}, which Tailmark cannot revalue from a price history.`,
      remedy:
        'Remove its row, or leave it out of the figures, which then say so. Use --skip-unsupported for that.',
    });
  }

  const inMinorUnits = type !== 'bond' && type !== 'future' && unitsPerPrice(line) === 100;
  const currency =
    type === 'cash'
      ? (quoteUnit ??
        (cashLine(line.id) ?? cashLine(line.name))?.currency ??
        signedCurrency(source, line, line.from.quantity))
      : ((inMinorUnits ? MINOR_UNIT_OF.get(quoteUnit ?? '') : null) ?? quoteUnit);
  const direction = directionOf(source, table, line, type, heading);
  const money = (amount: number | null, column: Column | undefined) => {
    if (amount === null || !column) return null;
    const scale = scaleOf(column.label) === 1 ? conventions.valueScale : scaleOf(column.label);
    return scale * (direction < 0 ? -Math.abs(amount) : amount);
  };
  const value =
    type === 'future' && line.value !== null
      ? Math.sign(line.value) * Math.abs(money(line.value, line.from.value) ?? 0)
      : money(line.value, line.from.value);
  const notional = money(line.notional, line.from.notional);
  const exposure = type === 'future' ? (notional ?? money(line.value, line.from.value)) : (value ?? notional);
  const isPercent = line.from.weight && cells.isPercent(line.row, line.from.weight.column);
  // A cash line's quantity is often a mere 0 or 1.
  const quantity =
    (type === 'cash' && value && [0, 1].includes(line.quantity ?? 0)) || (unsupported && exposure)
      ? null
      : line.quantity;
  const quantityScale = scaleOf((line.from.quantity ?? line.from.face)?.label ?? '');
  const size: Pick<Position, 'sizedBy' | 'amount'> =
    quantity !== null
      ? { sizedBy: 'quantity', amount: direction * quantity * quantityScale }
      : exposure !== null
        ? { sizedBy: 'value', amount: exposure }
        : {
            sizedBy: 'weight',
            amount: direction * (line.weight ?? 0) * (isPercent ? 1 : conventions.weightScale),
          };

  const [multiplierColumn] = columnsAs(table.columns, 'multiplier');
  const isFaulty =
    multiplierColumn &&
    (line.multiplier === null
      ? !['empty', 'missing'].includes(cells.look(line.row, multiplierColumn.column))
      : line.multiplier < 0);
  if (isFaulty)
    refuseCell(source, cells, line.row, multiplierColumn.column, `the multiplier of ${labelOf(line)}`);
  // A bond's price factor of 0.01 is the "per 100" that bonds have anyway.
  const hasMultiplier =
    line.multiplier !== null && line.multiplier > 0 && !(type === 'bond' && line.multiplier === 0.01);

  const groups = conventions.groups.map(({ column, label }) => [
    label.slice(0, 200),
    cells.text(line.row, column).slice(0, 1000),
  ]);
  const position = makePosition({
    id: `${labelOf(line).slice(0, 400)}${unsupported ? ` (${unsupported})` : ''}`,
    name: line.name === '' ? null : line.name.slice(0, 1000),
    type,
    currency,
    ...size,
    valueCurrency: currencyOfValue(source, line, currency, type, conventions),
    multiplier: hasMultiplier ? line.multiplier : null,
    stated: { price: line.price, value, notional },
    groups: Object.fromEntries(groups.filter(([, text]) => text !== '')) as Record<string, string>,
  });
  return { position, isLeftOut: unsupported !== null };
}
