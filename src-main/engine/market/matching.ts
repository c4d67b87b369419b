import type { MatchKind } from '#shared/domain/book-review.ts';
import { foldIdentifier } from '#shared/domain/data-choices.ts';
import type { PriceSeries } from '#shared/domain/market.ts';
import { parseListing } from './identifiers.ts';
import { mayBeSameVenue, type Venue } from './venues.ts';

/** The one series that an identifier names, or else those that the user may have meant. */
export type Match =
  { series: PriceSeries; by: MatchKind } | { series: null; ambiguous: boolean; candidates: string[] };

export type Matcher = (id: string, name?: string | null) => Match;

export function appendTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function createMatcher(prices: PriceSeries[]): Matcher {
  const exact = new Map(prices.map((series) => [series.id, series]));
  const folded = new Map<string, PriceSeries[]>();
  const rooted = new Map<string, { series: PriceSeries; venue: Venue | null }[]>();
  for (const series of prices) {
    const { root, venue } = parseListing(series.id);
    appendTo(folded, foldIdentifier(series.id), series);
    appendTo(rooted, root, { series, venue });
  }

  return (id, name) => {
    const series = exact.get(id);
    if (series) return { series, by: 'exact' };
    const { root, venue } = parseListing(id);
    const listings = rooted.get(root) ?? [];
    const steps: [MatchKind, PriceSeries[] | undefined][] = [
      ['spelling', folded.get(foldIdentifier(id))],
      ['suffix', listings.filter((other) => mayBeSameVenue(venue, other.venue)).map((other) => other.series)],
      ['name', name && listings.length === 0 ? folded.get(foldIdentifier(name)) : undefined],
    ];
    for (const [by, found = []] of steps) {
      if (found.length === 1) return { series: found[0], by };
      if (found.length > 1)
        return { series: null, ambiguous: true, candidates: found.map((each) => each.id) };
    }
    return { series: null, ambiguous: false, candidates: listings.map((other) => other.series.id) };
  };
}

const matchers = new WeakMap<PriceSeries[], Matcher>();

/** Matches exactly, then by case and spacing, then by vendor suffix, then by name; each only where unique. */
export function matcherFor(prices: PriceSeries[]): Matcher {
  let matcher = matchers.get(prices);
  if (!matcher) matchers.set(prices, (matcher = createMatcher(prices)));
  return matcher;
}
