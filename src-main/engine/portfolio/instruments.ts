import type { Book, InstrumentType, Position } from '#shared/domain/book.ts';
import { foldIdentifier } from '#shared/domain/data-choices.ts';
import type { PriceSeries } from '#shared/domain/market.ts';
import { extendWithProxy, type Cleaner, type CleanSeries } from '../market/clean-series.ts';
import { appendTo, matcherFor, type Match } from '../market/matching.ts';
import { currencyInLabel, quoteUnit, type QuoteUnit } from '../market/quote-units.ts';

export interface Lot {
  /** Its place in the book's positions. */
  index: number;
  position: Position;
  unit: QuoteUnit;
}

/** The lots that make one holding, with the history found for them. */
export interface Instrument {
  /** Unique in the book: the statement's id, with the type or currency added where that id is used twice. */
  id: string;
  /** The statement's id, by which the user's choices name it. */
  positionId: string;
  name: string | null;
  type: InstrumentType;
  currency: string;
  lots: Lot[];
  leftOut: boolean;
  /** Null for cash. */
  match: Match | null;
  /** The series that the user mapped it to, or named as its proxy, whether or not that still exists. */
  mappedTo: string | null;
  proxyId: string | null;
  /** Its own prices. */
  own: CleanSeries | null;
  proxy: CleanSeries | null;
  /** What its returns are taken from: its own prices, the proxy's, or the two joined. */
  history: CleanSeries | null;
}

/** A price file knows best whether it is in pence or pounds; a position, which currency it is in. */
function unitOf(position: Position, series: PriceSeries | null, base: string): QuoteUnit {
  const label =
    position.type === 'cash' ? (currencyInLabel(position.id) ?? currencyInLabel(position.name ?? '')) : null;
  const unit = quoteUnit(position.currency || series?.currency || label || position.valueCurrency || base);
  const quoted = series?.currency ? quoteUnit(series.currency) : unit;
  return quoted.currency === unit.currency ? quoted : unit;
}

/** Shares, funds and commodities are valued alike, so a lot that is filed under another of them still adds up. */
const valuedAs = (type: InstrumentType) => (type === 'fund' || type === 'commodity' ? 'equity' : type);

function makeIdsUnique(instruments: Instrument[]): void {
  const byId = new Map<string, Instrument[]>();
  for (const instrument of instruments) appendTo(byId, instrument.id, instrument);
  for (const namesakes of byId.values()) {
    if (namesakes.length === 1) continue;
    const isMixed = (key: 'type' | 'currency') => namesakes.some((other) => other[key] !== namesakes[0][key]);
    for (const instrument of namesakes) {
      const type = isMixed('type') && valuedAs(instrument.type) !== 'equity' && instrument.type;
      const marks = [type, isMixed('currency') && instrument.currency].filter(Boolean);
      if (marks.length > 0) instrument.id += ` (${marks.join(', ')})`;
    }
  }
}

const isClosed = ({ amount, type, sizedBy, stated }: Position) =>
  amount === 0 && !(type === 'future' && sizedBy !== 'quantity' && stated.notional);

/** The book's instruments in the order of their first lots. Positions of size zero are not held. */
export function findInstruments(book: Book, clean: Cleaner): Instrument[] {
  const match = matcherFor(book.market.prices);
  const byPosition = (choices: { position: string; series: string }[]) =>
    new Map(choices.map(({ position, series }) => [foldIdentifier(position), series]));
  const mappings = byPosition(book.choices.mappings);
  const proxies = byPosition(book.choices.proxies);
  const leftOut = new Set(book.choices.leftOut.map(foldIdentifier));
  const usable = (series: PriceSeries | null) => {
    const cleaned = series && clean(series.id, series);
    return cleaned && cleaned.days.length > 0 ? cleaned : null;
  };

  function matchPosition({ id, name }: Position, mappedTo: string | null): Match {
    if (mappedTo === null) return match(id, name);
    const found = match(mappedTo);
    return found.series ? { series: found.series, by: 'mapping' } : found;
  }

  const instruments = new Map<string, Instrument>();
  book.positions.forEach((position, index) => {
    if (isClosed(position)) return;
    const { id, name, type } = position;
    const folded = foldIdentifier(id);
    const mappedTo = type === 'cash' ? null : (mappings.get(folded) ?? null);
    const found = type === 'cash' ? null : matchPosition(position, mappedTo);
    const series = found?.series ?? null;
    const lot = { index, position, unit: unitOf(position, series, book.base) };
    const key = JSON.stringify([folded, series?.id, valuedAs(type), lot.unit.currency]);
    const known = instruments.get(key);
    if (known) {
      known.lots.push(lot);
      known.name ??= name;
      return;
    }
    const proxyId = type === 'cash' ? null : (proxies.get(folded) ?? null);
    const own = usable(series);
    const proxy = proxyId === null ? null : usable(match(proxyId).series);
    instruments.set(key, {
      id,
      positionId: id,
      name,
      type,
      currency: lot.unit.currency,
      lots: [lot],
      leftOut: leftOut.has(folded),
      match: found,
      mappedTo,
      proxyId,
      own,
      proxy,
      history: own && proxy ? extendWithProxy(own, proxy) : (own ?? proxy),
    });
  });
  const all = [...instruments.values()];
  makeIdsUnique(all);
  return all;
}
