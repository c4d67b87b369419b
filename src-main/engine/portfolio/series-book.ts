import { makePosition, type Book } from '#shared/domain/book.ts';
import { Refusal, type Finding } from '#shared/domain/findings.ts';
import type { Market, PriceSeries } from '#shared/domain/market.ts';
import { matcherFor } from '../market/matching.ts';
import { rateName } from '../market/fx.ts';
import { listOf } from '../market/wording.ts';

/** A quoted pair, however punctuated, as a price in no currency: its own returns are what is asked for. */
function rateAsPrice({ rates }: Market, id: string): PriceSeries | null {
  const letters = id.toUpperCase().replace(/=X$|[^A-Z]/g, '');
  const rate = rates.find((each) => rateName(each) === letters);
  return rate
    ? { id: rateName(rate), currency: null, fromReturns: false, days: rate.days, values: rate.values }
    : null;
}

/** In place of the book's positions, these series in equal parts of its value, or of 1 where it has none. */
export function seriesBook(book: Book, ids: string[]): Book {
  const match = matcherFor(book.market.prices);
  const missing: Finding[] = [];
  const pairs: PriceSeries[] = [];
  const chosen = ids.flatMap((id) => {
    const found = match(id);
    if (found.series) return found.series;
    const pair = rateAsPrice(book.market, id);
    if (pair) return pairs[pairs.push(pair) - 1];
    const all = [...book.market.prices.map((series) => series.id), ...book.market.rates.map(rateName)];
    const known = found.candidates.length > 0 ? found.candidates : all;
    missing.push({
      code: found.ambiguous ? 'ambiguous-series' : 'no-series',
      instrument: id,
      message: found.ambiguous ? `${id} fits more than one series.` : `There is no series ${id}.`,
      remedy: known.length > 0 ? `Choose from ${listOf(known, 12)}.` : 'Add a file of prices.',
    });
    return [];
  });
  if (missing.length > 0) throw new Refusal(missing);

  const value = book.value ?? 1;
  return {
    ...book,
    positionsDate: null,
    value,
    market: pairs.length === 0 ? book.market : { ...book.market, prices: [...book.market.prices, ...pairs] },
    positions: chosen.map(({ id, currency }) =>
      makePosition({ id, currency: currency ?? book.base, sizedBy: 'weight', amount: 1 / chosen.length }),
    ),
  };
}
