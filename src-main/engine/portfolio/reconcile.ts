import { RECONCILING_TOLERANCE } from '#shared/domain/book-review.ts';
import type { Position } from '#shared/domain/book.ts';
import { toIso } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import { english } from '#shared/format.ts';
import { instrumentType, isBalance } from '../instruments/registry.ts';
import type { FxRates } from '../market/fx.ts';
import { sumOrNull, type Valued, type ValuedLot } from './valuation.ts';

export interface Statement {
  /** On the statement's date. */
  fx: FxRates;
  instruments: Valued[];
}

const relativeGap = (ours: number, theirs: number) => Math.abs(ours / theirs - 1);

const isMargined = ({ type }: Position) => instrumentType(type).funding === 'margined';

/** Our figure for what a statement prints: the value, or the notional of what is held on margin. */
export const comparableOf = ({ position, exposure, value }: ValuedLot) =>
  isMargined(position) ? exposure : value;

function statedSize(position: Position): number | null {
  const { stated, amount } = position;
  if (!isMargined(position)) return stated.value;
  // Many statements print a short future's notional without its sign.
  return stated.notional && Math.abs(stated.notional) * Math.sign(amount || stated.notional);
}

/** Null for the base. A value column that names no currency is in the base or in each position's own. */
export function statedCurrency(lot: ValuedLot, rates: FxRates): string | null {
  const { position, unit } = lot;
  const exposure = comparableOf(lot);
  if (position.valueCurrency !== null || position.sizedBy === 'value') return position.valueCurrency;
  const size = statedSize(position);
  const rate = rates.last(unit.currency);
  if (!size || exposure === null || rate === null) return null;
  const gap = relativeGap(exposure, size * rate);
  return gap <= Math.min(RECONCILING_TOLERANCE, relativeGap(exposure, size)) ? unit.currency : null;
}

/** What the statement says of a lot's exposure, in the base currency. */
function statedExposure(lot: ValuedLot, rates: FxRates): number | null {
  const { position, perPoint } = lot;
  if (position.sizedBy === 'value') return comparableOf(lot);
  const size = statedSize(position);
  const { price } = position.stated;
  if (!size) return price && perPoint !== null && !isBalance(position) ? price * perPoint : null;
  const currency = statedCurrency(lot, rates);
  const rate = currency === null ? 1 : rates.last(currency);
  return rate === null ? null : size * rate;
}

/** Null unless the statement gives a value, a notional or a price for every lot. */
export function statedExposureOf({ lots }: Valued, rates: FxRates): number | null {
  return sumOrNull(lots.map((lot) => statedExposure(lot, rates)));
}

function likelyCause(ratio: number): string {
  const isNear = (factor: number) => Math.abs(ratio / factor - 1) < 0.1;
  if (ratio < 0) return 'The signs differ: check whether it is long or short.';
  if (isNear(100))
    return 'That is 100 times as much: check for prices in pence (GBp), or a bond not typed as one.';
  if (isNear(0.01))
    return 'That is a hundredth: check whether its prices really are in pence or per 100 nominal.';
  return "Check the statement's date, and the position's currency, multiplier and price series.";
}

/** One warning for each holding that is more than 1% from the statement, the largest difference first. */
export function reconcile({ instruments, fx: rates }: Statement, base: string): Finding[] {
  return instruments
    .filter(({ leftOut }) => !leftOut)
    .flatMap((instrument) => {
      const { lots, priced, units } = instrument;
      const ours = sumOrNull(lots.map(comparableOf));
      const theirs = statedExposureOf(instrument, rates);
      if (ours === null || theirs === null) return [];
      // Against the lots' gross size, so that a long and a short that nearly cancel raise no alarm.
      const size = lots.reduce((sum, lot) => sum + Math.abs(statedExposure(lot, rates) ?? 0), 0);
      const isAbove = (theirs - ours) * (units ?? 0) > 0;
      const slack = Math.abs((units ?? 0) * (priced?.slack?.[isAbove ? 'above' : 'below'] ?? 0));
      return Math.abs(ours - theirs) > RECONCILING_TOLERANCE * size + slack
        ? [{ instrument, ours, theirs }]
        : [];
    })
    .sort((one, other) => Math.abs(other.ours - other.theirs) - Math.abs(one.ours - one.theirs))
    .map(({ instrument: { id, price, type }, ours, theirs }) => ({
      code: 'statement-differs',
      instrument: id,
      message:
        `${id} comes to ${english.money(ours, base)}${price ? ` at its price of ${toIso(price.day)}` : ''}, ` +
        `but the statement has ${english.money(theirs, base)}.`,
      remedy:
        type.funding === 'contract'
          ? "Check its terms and direction, and the statement's date."
          : likelyCause(ours / theirs),
    }));
}
