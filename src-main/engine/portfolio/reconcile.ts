import { RECONCILING_TOLERANCE } from '#shared/domain/book-review.ts';
import type { Position } from '#shared/domain/book.ts';
import { toIso } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import { english } from '#shared/format.ts';
import type { FxRates } from '../market/fx.ts';
import { sumOrNull, type ValuationDate, type Valued, type ValuedLot } from './valuation.ts';

export interface Statement extends ValuationDate {
  instruments: Valued[];
}

const relativeGap = (ours: number, theirs: number) => Math.abs(ours / theirs - 1);

function statedSize({ type, stated, amount }: Position): number | null {
  if (type !== 'future') return stated.value;
  // Many statements print a short future's notional without its sign.
  return stated.notional && Math.abs(stated.notional) * Math.sign(amount || stated.notional);
}

/** Null for the base. A value column that names no currency is in the base or in each position's own. */
export function statedCurrency({ position, unit, exposure }: ValuedLot, rates: FxRates): string | null {
  if (position.valueCurrency !== null || position.sizedBy === 'value') return position.valueCurrency;
  const size = statedSize(position);
  const rate = rates.last(unit.currency);
  if (!size || exposure === null || rate === null) return null;
  const gap = relativeGap(exposure, size * rate);
  return gap <= Math.min(RECONCILING_TOLERANCE, relativeGap(exposure, size)) ? unit.currency : null;
}

/** What the statement says of a lot's exposure, in the base currency. */
function statedExposure(lot: ValuedLot, rates: FxRates): number | null {
  const { position, exposure, perPoint } = lot;
  if (position.sizedBy === 'value') return exposure;
  const size = statedSize(position);
  const { price } = position.stated;
  if (!size) return price && perPoint !== null && position.type !== 'cash' ? price * perPoint : null;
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
export function reconcile({ instruments, rates }: Statement, base: string): Finding[] {
  return instruments
    .filter(({ leftOut }) => !leftOut)
    .flatMap((instrument) => {
      const { exposure: ours, lots } = instrument;
      const theirs = statedExposureOf(instrument, rates);
      if (ours === null || theirs === null) return [];
      // Against the lots' gross size, so that a long and a short that nearly cancel raise no alarm.
      const size = lots.reduce((sum, lot) => sum + Math.abs(statedExposure(lot, rates) ?? 0), 0);
      return Math.abs(ours - theirs) > RECONCILING_TOLERANCE * size ? [{ instrument, ours, theirs }] : [];
    })
    .sort((one, other) => Math.abs(other.ours - other.theirs) - Math.abs(one.ours - one.theirs))
    .map(({ instrument: { id, price }, ours, theirs }) => ({
      code: 'statement-differs',
      instrument: id,
      message:
        `${id} comes to ${english.money(ours, base)}${price ? ` at its price of ${toIso(price.day)}` : ''}, ` +
        `but the statement has ${english.money(theirs, base)}.`,
      remedy: likelyCause(ours / theirs),
    }));
}
