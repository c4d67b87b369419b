import { indexOnOrBefore, type Day } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import { PER_HUNDRED } from '#shared/domain/minor-units.ts';
import type { Instrument, Lot } from './instruments.ts';
import { impliedMultiplier } from './multiplier.ts';
import type { FxRates } from '../market/fx.ts';

export interface ValuationDate {
  day: Day;
  rates: FxRates;
}

export interface ValuationContext {
  at: ValuationDate;
  /** The date of the statement's own figures. */
  stated: ValuationDate;
  /** What a weight of 1 is worth; null where weights cannot be turned into money. */
  bookValue: number | null;
}

export interface ValuedLot extends Lot {
  /** In the base currency; null where it cannot be valued. */
  exposure: number | null;
  /** The exposure for each unit of the quoted price; null unless it was valued from a quantity and a price. */
  perPoint: number | null;
}

export interface Valued extends Instrument {
  lots: ValuedLot[];
  /** The last price of its own history, as quoted, and its day. */
  price: { value: number; day: Day } | null;
  exposure: number | null;
  /** What stands in the way of valuing it, other than a missing series or rate. */
  problem: Finding | null;
  warnings: Finding[];
}

function lastPrice({ own, match }: Instrument, day: Day): Valued['price'] {
  if (!own || match?.series?.fromReturns) return null;
  const index = indexOnOrBefore(own.days, day);
  return index < 0 ? null : { value: own.values[index], day: own.days[index] };
}

export function valueInstrument(instrument: Instrument, context: ValuationContext): Valued {
  const { id, type } = instrument;
  const { day, rates } = context.at;
  const { bookValue } = context;
  const price = lastPrice(instrument, day);
  const warnings = new Map<string, Finding>();
  let problem: Finding | null = null;

  const refuse = (code: string, message: string, remedy: string) => {
    problem ??= { code, instrument: id, message, remedy };
    return null;
  };
  const warning = (code: string, message: string, remedy: string) =>
    warnings.set(code, { code, instrument: id, message, remedy });
  const inBase = (amount: number, currency: string | null) => {
    const rate = currency === null ? 1 : rates.last(currency);
    return rate === null ? null : amount * rate;
  };

  function multiplierOf(lot: Lot): number | null {
    const given = lot.position.multiplier;
    if (given === PER_HUNDRED && (type === 'bond' || lot.unit.scale === PER_HUNDRED)) {
      const quote = type === 'bond' ? 'per 100 nominal' : 'in hundredths of its currency';
      const message = `${id} is priced ${quote}, and its multiplier of 0.01 was taken to say the same: it is applied once.`;
      warning('scaled-once', message, 'Remove the multiplier if that is right.');
      return 1;
    }
    if (given !== null || type !== 'future') return given ?? 1;
    const impliedOn = (date: ValuationDate) =>
      impliedMultiplier(lot, lastPrice(instrument, date.day)?.value ?? null, date.rates);
    const implied = impliedOn(context.stated) ?? impliedOn(context.at);
    const remedy = 'Give its multiplier, the value of one point of one contract.';
    if (implied?.warning)
      warning('implied-multiplier', `The future ${id} has no multiplier: ${implied.warning}.`, remedy);
    if (implied) return implied.value;
    const sibling = instrument.lots.find((other) => other.position.multiplier !== null);
    if (sibling) return sibling.position.multiplier;
    // With a notional, only a missing price or rate can be the cause, and those are reported as such.
    if (lot.position.stated.notional) return null;
    return refuse('no-multiplier', `The future ${id} has neither a multiplier nor a notional value.`, remedy);
  }

  function perPointOf(lot: Lot): number | null {
    const multiplier = multiplierOf(lot);
    if (multiplier === null) return null;
    const scale = lot.unit.scale * (type === 'bond' ? PER_HUNDRED : 1);
    return inBase(lot.position.amount * multiplier * scale, lot.unit.currency);
  }

  /** With a proxy, or with returns in place of prices, only the statement can say what a quantity is worth. */
  function fromStatement(lot: Lot): number | null {
    const { stated, valueCurrency, amount } = lot.position;
    const size = type === 'future' ? stated.notional : stated.value;
    if (size) return inBase(Math.sign(amount) * Math.abs(size), valueCurrency);
    if (stated.price) {
      const perPoint = perPointOf(lot);
      return perPoint === null ? null : perPoint * stated.price;
    }
    if (!instrument.history || instrument.history.days[0] > day) return null;
    const cause = instrument.match?.series?.fromReturns
      ? 'its history is of returns'
      : 'it has no price of its own';
    const message = `${id} is given as a quantity, but ${cause}, so it cannot be valued.`;
    return refuse('no-price-level', message, 'Give its market value, or its price, with the position.');
  }

  function valueLot(lot: Lot): ValuedLot {
    const { sizedBy, amount, valueCurrency, stated } = lot.position;
    const sized = (exposure: number | null) => ({ ...lot, exposure, perPoint: null });
    if (sizedBy !== 'quantity' && type === 'future' && stated.notional)
      return sized(inBase(stated.notional, valueCurrency));
    if (sizedBy === 'value') return sized(inBase(amount, valueCurrency));
    if (sizedBy === 'weight') return sized(bookValue === null ? null : amount * bookValue);
    const level = type === 'cash' ? 1 : price?.value;
    if (level === undefined) return sized(fromStatement(lot));
    const perPoint = perPointOf(lot);
    return { ...lot, exposure: perPoint === null ? null : perPoint * level, perPoint };
  }

  const lots = instrument.lots.map(valueLot);
  let exposure = sumOrNull(lots.map((lot) => lot.exposure));
  if (exposure !== null && !(Math.abs(exposure) < LARGEST_EXPOSURE)) {
    exposure = refuse(
      'too-large',
      `${id} is too large to be a real position.`,
      'Check its size and its price.',
    );
    for (const lot of lots) lot.exposure = null;
  }
  return { ...instrument, lots, price, exposure, problem, warnings: [...warnings.values()] };
}

/** Far above any book in any currency, and far below where fourth moments overflow. */
const LARGEST_EXPOSURE = 1e30;

export function sumOrNull(amounts: (number | null)[]): number | null {
  return amounts.reduce((sum, amount) => (sum === null || amount === null ? null : sum + amount), 0);
}

export const grossOf = (instruments: Valued[]) =>
  instruments.reduce((sum, { exposure }) => sum + Math.abs(exposure ?? 0), 0);

/** A future adds nothing to the value. */
export const valueOf = ({ type, exposure }: Valued) =>
  type === 'future' && exposure !== null ? 0 : exposure;
