import { toIso, type Day } from '#shared/domain/dates.ts';
import type { Terms } from '#shared/domain/terms.ts';
import { daysWithin } from '../../market/calendar.ts';
import type { Factor } from '../../market/factor.ts';
import type { MarketView } from '../../market/view.ts';
import { momentsOf } from '../../sample.ts';
import { factorMove } from '../../scenarios/replayed.ts';
import type { Instrument, Pricing } from '../instrument-type.ts';
import { needRate, needTerm, typeName } from '../parts/needs.ts';
import { lastPrice } from '../parts/quoted.ts';

/** What an option is written on, as it stands in one view of the market. */
export interface Underlying {
  name: string;
  spot: number;
  /** The currency of the spot, the strike and the option's price, and how many of it one quoted unit is. */
  currency: string;
  scale: number;
  /** The factor that the spot moves with, and for a currency pair the one that it moves against. */
  along: Factor | null;
  against: Factor | null;
  /** The currency whose zero rate the underlying earns. */
  foreign: string | null;
}

export function pairOf({ underlying = '' }: Terms): [base: string, quote: string] | null {
  const parts = /^([A-Z]{3})[ /.-]?([A-Z]{3})(?:=X| CURNCY)?$/.exec(underlying.toUpperCase());
  return parts && parts[1] !== parts[2] ? [parts[1], parts[2]] : null;
}

export function currencyUnderlying(instrument: Instrument, pricing: Pricing, view: MarketView): Underlying {
  const named = needTerm(instrument, pricing, 'underlying');
  const [base, quote] =
    pairOf(instrument.terms) ??
    pricing.refuse({
      code: 'bad-term',
      message: `The underlying of the FX option ${instrument.id}, ${named}, is no currency pair.`,
      remedy: 'Write it as EURUSD, with the strike in the second currency.',
      place: 'underlying',
    });
  return {
    name: base + quote,
    spot: needRate(pricing, view, base) / needRate(pricing, view, quote),
    currency: quote,
    scale: 1,
    along: view.fxFactor(base),
    against: view.fxFactor(quote),
    foreign: base,
  };
}

export function pricedUnderlying(instrument: Instrument, pricing: Pricing, view: MarketView): Underlying {
  const { id, terms, history, currency, lots } = instrument;
  const spot = lastPrice(instrument, view.day)?.value;
  if (spot === undefined || !history)
    return pricing.refuse({
      code: 'no-underlying-price',
      message: `The ${typeName(instrument)} ${id} needs the price of ${terms.underlying ?? 'its underlying'} on ${toIso(view.day)}, which returns or a proxy do not give.`,
      remedy: 'Import the prices of its underlying, or leave it out.',
      place: 'underlying',
    });
  return {
    name: history.name,
    spot,
    currency,
    scale: lots[0].unit.scale,
    along: view.priceFactor(history),
    against: null,
    foreign: null,
  };
}

const YEAR = { days: 365, tradingDays: 252, fewest: 10 };

/** Of its daily log returns over the year up to a day; NaN where there are too few. */
export function realisedVolatility({ along, against }: Underlying, day: Day): number {
  const factors = [along, against].filter((factor) => factor !== null);
  const days = daysWithin(factors[0].legs[0].series.days, { from: day - YEAR.days, to: day });
  const logMove = (factor: Factor | null, at: number) =>
    factor ? Math.log1p(factorMove(factor, days[at], days[at + 1])) : 0;
  const returns = Array.from(days.subarray(1), (_, at) => logMove(along, at) - logMove(against, at)).filter(
    Number.isFinite,
  );
  return returns.length < YEAR.fewest
    ? NaN
    : momentsOf(Float64Array.from(returns)).sd * Math.sqrt(YEAR.tradingDays);
}
