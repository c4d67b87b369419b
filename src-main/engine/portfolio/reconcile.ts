import { toIso } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import { english } from '#shared/format.ts';
import type { Rates } from './rates.ts';
import { sumOrNull, type Valued, type ValuedLot } from './valuation.ts';

export const RECONCILING_TOLERANCE = 0.01;

const relativeGap = (ours: number, theirs: number) => Math.abs(ours / theirs - 1);

/** What the statement says of a lot's exposure, in the base currency. */
function statedExposure({ position, unit, exposure, perPoint }: ValuedLot, rates: Rates): number | null {
  const { stated, type, valueCurrency, sizedBy } = position;
  const size = type === 'future' ? stated.notional : stated.value;
  if (sizedBy === 'value') return exposure;
  if (!size) return stated.price && perPoint !== null && type !== 'cash' ? stated.price * perPoint : null;
  // Many statements print a short future's notional without its sign.
  const signed = type === 'future' ? Math.abs(size) * Math.sign(position.amount || size) : size;
  const rate = rates.last(valueCurrency ?? unit.currency);
  if (valueCurrency !== null) return rate === null ? null : signed * rate;
  // A value column that names no currency is in the base or in each position's own.
  const isLocal =
    exposure !== null &&
    rate !== null &&
    relativeGap(exposure, signed * rate) <= Math.min(RECONCILING_TOLERANCE, relativeGap(exposure, signed));
  return isLocal ? signed * rate : signed;
}

/** Null unless the statement gives a value, a notional or a price for every lot. */
export function statedExposureOf({ lots }: Valued, rates: Rates): number | null {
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
export function reconcile(instruments: Valued[], rates: Rates, base: string): Finding[] {
  return instruments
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
