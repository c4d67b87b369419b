import { english } from '#shared/format.ts';
import type { Instrument, Lot, Pricing } from '../instrument-type.ts';
import { contractSizeNear } from '../parts/multiplier.ts';
import { needRate } from '../parts/needs.ts';
import type { Underlying } from './underlying.ts';

/** A price rounded to the cent is this far from the one behind the statement's value. */
const HALF_A_CENT = 0.005;
const RATE_DRIFT = 0.02;

export interface ContractSize {
  multiplier: number;
  source: 'given' | 'implied' | 'usual';
}

/** As it is given; else value ÷ (quantity × price); else the usual one for the type. */
export function contractSizeOf(
  instrument: Instrument,
  { position }: Lot,
  { currency, scale }: Underlying,
  pricing: Pricing,
): ContractSize {
  const given =
    position.multiplier ?? instrument.lots.find((lot) => lot.position.multiplier)?.position.multiplier;
  if (given) return { multiplier: given, source: 'given' };
  const { stated, amount, valueCurrency } = position;
  if (stated.price && stated.value && position.sizedBy === 'quantity') {
    const quoted = Math.abs(stated.value / (amount * stated.price * scale));
    const own = needRate(pricing, pricing.stated, currency);
    // A value that names no currency is in the option's own or in the base.
    const readings = (valueCurrency ? [valueCurrency] : [currency, pricing.stated.base]).map(
      (each) => (quoted * needRate(pricing, pricing.stated, each)) / own,
    );
    const tolerance = Math.min(0.1, Math.max(RATE_DRIFT, HALF_A_CENT / stated.price));
    const round = readings.flatMap((size) => contractSizeNear(size, tolerance) ?? []).at(0);
    if (round === undefined)
      pricing.warn({
        code: 'implied-multiplier',
        message: `${instrument.id} has no multiplier, and its value and price give ${english.number(readings[0])}, which is no usual contract size.`,
        remedy: 'Give its multiplier.',
        place: 'price',
      });
    return { multiplier: round ?? readings[0], source: 'implied' };
  }
  const { multiplier } = instrument.type;
  if (multiplier === 'needed')
    pricing.warn({
      code: 'assumed-multiplier',
      message: `${instrument.id} has no multiplier, so 100 is assumed. That of an option on a future depends on its contract.`,
      remedy: 'Give its multiplier, the value of one point of one contract.',
      place: 'id',
    });
  return { multiplier: typeof multiplier === 'number' ? multiplier : 100, source: 'usual' };
}

/** The statement's price in the unit of the strike, or the one that its value implies; null without either. */
export function statedPremium(
  { lots }: Instrument,
  sizes: ContractSize[],
  underlying: Underlying,
  pricing: Pricing,
): number | null {
  const rateOf = (currency: string) =>
    needRate(pricing, pricing.stated, currency) / needRate(pricing, pricing.stated, underlying.currency);
  const priced = lots.find(({ position }) => position.stated.price !== null);
  if (priced)
    return (
      (priced.position.stated.price ?? 0) * (priced.position.currency ? rateOf(priced.unit.currency) : 1)
    );
  const at = lots.findIndex(({ position }) => position.sizedBy === 'quantity' && position.stated.value);
  if (at < 0) return null;
  const { stated, amount, valueCurrency } = lots[at].position;
  const units = amount * sizes[at].multiplier * underlying.scale;
  return Math.abs((stated.value ?? 0) / units) * rateOf(valueCurrency ?? pricing.stated.base);
}
