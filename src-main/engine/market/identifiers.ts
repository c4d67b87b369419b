import { isCurrencyCode } from './quote-units.ts';
import { COUNTRY_VENUES, DOT_VENUES, FUTURES_VENUE, INDEX_VENUE, WORD_VENUES, type Venue } from './venues.ts';

/** An identifier less what a vendor adds to it. */
export interface Listing {
  root: string;
  venue: Venue | null;
}

const MARKET_SECTOR = / (EQUITY|INDEX|COMDTY|CURNCY|GOVT|CORP|MTGE|MUNI)$/;
const NAME_AND_TICKER = /^(.+) \(([^()]+)\)$/;

/** Each gives the root and the venue's code as named groups. */
const VENUE_FORMS: [RegExp, Map<string, Venue>][] = [
  [/^(?<code>[A-Z]{3,9}) ?: ?(?<root>.+)$/, WORD_VENUES],
  [/^(?<root>.+)[ :](?<code>[A-Z]{2,9})$/, WORD_VENUES],
  [/^(?<root>.+)-(?<code>[A-Z]{2})$/, COUNTRY_VENUES],
  [/^(?<root>.+)\.(?<code>[A-Z]{1,5})$/, DOT_VENUES],
];

function splitVenue(text: string): Listing {
  if (/^[\^.]./.test(text)) return { root: text.slice(1), venue: INDEX_VENUE };
  if (/.=F$/.test(text)) return { root: text.slice(0, -2), venue: FUTURES_VENUE };
  for (const [form, venues] of VENUE_FORMS) {
    const parts = form.exec(text)?.groups;
    const venue = parts && venues.get(parts.code);
    if (venue) return { root: parts.root, venue };
  }
  return { root: text, venue: null };
}

/** The ticker in "Alder Systems (ALDR)". Brackets after a ticker, and many after a name, hold something else. */
function tickerAfterName(text: string): string | null {
  const [, name, ticker] = NAME_AND_TICKER.exec(text) ?? [];
  const isTicker = ticker && /\p{Ll}/u.test(name) && !/\p{Ll}{2}/u.test(ticker) && !isCurrencyCode(ticker);
  return isTicker ? ticker : null;
}

/** Reads ALDR US Equity, ALDR.O, ALDR.US, NASDAQ:ALDR, ALDR-US and "Alder Systems (ALDR)" as root ALDR. */
export function parseListing(id: string): Listing {
  const spaced = id
    .normalize('NFKC')
    .replace(/[\s_]+/g, ' ')
    .trim();
  const text = (tickerAfterName(spaced) ?? spaced).toUpperCase();
  const sector = MARKET_SECTOR.exec(text)?.[1];
  const listing = splitVenue(text.replace(MARKET_SECTOR, ''));
  const venue = sector === 'INDEX' ? INDEX_VENUE : sector === 'COMDTY' ? FUTURES_VENUE : listing.venue;

  // Vendors write a share class as BRK.B, BRK/B, BRK-B or BRK B, and pad Hong Kong's numbers differently.
  const root = listing.root.replace(/[./ -]+/g, '.').replace(/\.$/, '');
  return { root: venue?.market === 'HK' ? root.replace(/^0*(\d{1,4})$/, padded) : root, venue };
}

const padded = (_match: string, digits: string) => digits.padStart(4, '0');
