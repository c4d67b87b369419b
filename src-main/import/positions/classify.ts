import type { InstrumentType } from '#shared/domain/book.ts';
import {
  cashLine,
  namesFund,
  typeOf,
  unsupportedByName,
  type Unsupported,
} from '../labels/instrument-types.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { columnsAs } from './header.ts';
import { labelOf, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';

/** Leaves room for accrued interest in a bond's value. */
const ARITHMETIC_TOLERANCE = 0.08;

/** What the statement's own figures say that a price is for: one unit, or a hundred. */
export function unitsPerPrice({ quantity, price, value, multiplier }: Line): 1 | 100 | null {
  if (!quantity || !price || !value) return null;
  const ratio = Math.abs((quantity * price * (multiplier ?? 1)) / value);
  return ([1, 100] as const).find((units) => Math.abs(ratio / units - 1) < ARITHMETIC_TOLERANCE) ?? null;
}

/** The type of a line: from its type columns, else from the heading over it, checked against its figures. */
export function classify(
  source: Source,
  table: PositionTable,
  line: Line,
  heading: string,
  currency: string | null,
): InstrumentType | Unsupported {
  const { cells, notes } = source;
  const filled = (role: 'type' | 'strike') =>
    columnsAs(table.columns, role).filter(
      ({ column }) => !['empty', 'missing'].includes(cells.look(line.row, column)),
    );
  const texts = filled('type')
    .map(({ column }) => cells.text(line.row, column))
    .filter((text) => !/^margin$/i.test(text));
  const types = texts.map(typeOf).filter((type) => type !== null);
  const headed = texts.length === 0 ? typeOf(heading) : null;
  const hasStrike = filled('strike').some(({ column }) => !/^0([.,]0+)?$/.test(cells.text(line.row, column)));
  const specific = types.find((type) =>
    typeof type === 'object' ? type.unsupported !== 'derivative' : type === 'future',
  );
  const stated = specific ?? types.at(0) ?? headed;
  const byName = hasStrike
    ? { unsupported: 'option' }
    : (unsupportedByName(line.id) ?? unsupportedByName(line.name));
  if (byName && (hasStrike || stated !== 'bond')) return byName;
  if (stated !== null && typeof stated === 'object') return stated;

  const isMoney = !line.isKnown && (cashLine(line.id) ?? cashLine(line.name)) !== null;
  const units = unitsPerPrice(line);
  const cell = cells.grid.address(line.row, filled('type').at(0)?.column ?? table.area.left);
  if (stated === 'cash') {
    // Brokers write "Cash" for the kind of account, and money-market funds have prices.
    const isSecurity =
      !cashLine(labelOf(line)) &&
      (line.isKnown || (line.price !== null && line.price !== 1 && line.price !== 100 && !isMoney));
    return isSecurity ? 'equity' : 'cash';
  }
  if (stated === 'bond') {
    if (units === 1 || (units === null && namesFund(line.name))) return 'fund';
    if (headed && units === null && line.quantity !== null)
      notes.warn({
        code: 'bond-assumed',
        cell,
        instrument: labelOf(line),
        message: `${labelOf(line)} stands under ${quoted(heading)}, so it was read as a bond, priced per 100 nominal.`,
      });
    return 'bond';
  }
  if (stated === 'future' || (stated === 'commodity' && !headed)) return stated;
  if (isMoney && (stated === null || headed)) return 'cash';
  if (types.length === 0 && line.quantity && line.notional && !line.value && line.from.value) return 'future';
  // A price per hundred is also what pence and cents look like beside a value in pounds or rand.
  const isPerHundred = units === 100 && (!/^(GB|ZA|IL)/.test(currency ?? '') || /\d ?%/.test(line.name));
  const isByFace = line.from.face !== undefined && line.from.quantity === undefined && units !== 1;
  if (types.length === 0 && (isPerHundred || isByFace)) return 'bond';
  if (stated === null && texts.length > 0)
    notes.warn({
      code: 'unknown-type',
      cell,
      instrument: labelOf(line),
      message: `${labelOf(line)} has the type ${quoted(texts[0])}, which is not known, and was read as an equity: quantity times price.`,
    });
  return stated ?? 'equity';
}
