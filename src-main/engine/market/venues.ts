/** Where an instrument is listed. A composite code, such as Bloomberg's US, names no single exchange. */
export interface Venue {
  market: string;
  exchange: string | null;
  /** What that market usually quotes in; null for an index or a futures code. */
  currency: string | null;
}

/** Codes as they follow a dot (`dot`), and as they stand beside a space or colon (`word`). */
type Entry = [market: string, currency: string, exchange: string | null, dot: string, word: string];

// .A, .B, .C and .U are left out on purpose: they mark share classes and units far more often than venues.
const ENTRIES: Entry[] = [
  ['US', 'USD', null, 'US K', 'US USA'],
  ['US', 'USD', 'Nasdaq', 'O OQ', 'UW UQ UR NASDAQ NASDAQGS NASDAQGM NASDAQCM XNAS NSQ'],
  ['US', 'USD', 'NYSE', 'N', 'UN NYSE XNYS NYQ'],
  ['US', 'USD', 'NYSE Arca', 'P', 'UP NYSEARCA ARCA ARCX AMEX'],
  ['CA', 'CAD', null, '', 'CN'],
  ['CA', 'CAD', 'Toronto', 'TO', 'CT TSX XTSE'],
  ['GB', 'GBP', 'London', 'L LN UK LON LSE', 'LN GB LON LSE XLON'],
  ['IE', 'EUR', 'Dublin', 'IR', 'ID XDUB'],
  ['DE', 'EUR', null, '', 'GR DE'],
  ['DE', 'EUR', 'Xetra', 'DE XETRA', 'GY ETR XETR XETRA'],
  ['DE', 'EUR', 'Frankfurt', 'F', 'GF FRA FWB XFRA'],
  ['FR', 'EUR', 'Paris', 'PA', 'FP FR EPA XPAR'],
  ['NL', 'EUR', 'Amsterdam', 'AS', 'NA NL AMS XAMS'],
  ['BE', 'EUR', 'Brussels', 'BR', 'BB EBR XBRU'],
  ['IT', 'EUR', 'Milan', 'MI', 'IM BIT MIL XMIL'],
  ['ES', 'EUR', 'Madrid', 'MC', 'SM SQ ES BME XMAD'],
  ['PT', 'EUR', 'Lisbon', 'LS', 'PL ELI XLIS'],
  ['AT', 'EUR', 'Vienna', 'VI', 'AV VIE XWBO'],
  ['FI', 'EUR', 'Helsinki', 'HE', 'FH HEL XHEL'],
  ['CH', 'CHF', 'Zurich', 'S SW VX', 'SW SE VX SWX SIX XSWX'],
  ['SE', 'SEK', 'Stockholm', 'ST', 'SS STO XSTO'],
  ['NO', 'NOK', 'Oslo', 'OL', 'NO OSL XOSL'],
  ['DK', 'DKK', 'Copenhagen', 'CO', 'DC CPH XCSE'],
  ['PL', 'PLN', 'Warsaw', 'WA', 'PW WSE XWAR'],
  ['JP', 'JPY', 'Tokyo', 'T JP', 'JP JT TYO XTKS'],
  ['HK', 'HKD', 'Hong Kong', 'HK', 'HK HKG HKEX XHKG'],
  ['CN', 'CNY', null, '', 'CH'],
  ['CN', 'CNY', 'Shanghai', 'SS', 'CG SHA SSE XSHG'],
  ['CN', 'CNY', 'Shenzhen', 'SZ', 'CS SHE SZSE XSHE'],
  ['KR', 'KRW', 'Seoul', 'KS', 'KS KP KRX XKRX'],
  ['TW', 'TWD', 'Taipei', 'TW', 'TT TPE TWSE XTAI'],
  ['SG', 'SGD', 'Singapore', 'SI', 'SP SGX XSES'],
  ['IN', 'INR', null, '', 'IN'],
  ['IN', 'INR', 'NSE', 'NS', 'IS NSE XNSE'],
  ['IN', 'INR', 'BSE', 'BO', 'IB BSE BOM XBOM'],
  ['AU', 'AUD', 'Sydney', 'AX AU', 'AU AT ASX XASX'],
  ['NZ', 'NZD', 'Wellington', 'NZ', 'NZ NZX XNZE'],
  ['ZA', 'ZAR', 'Johannesburg', 'J JO', 'SJ JSE XJSE'],
  ['IL', 'ILS', 'Tel Aviv', 'TA', 'IT TLV TASE XTAE'],
  ['BR', 'BRL', 'São Paulo', 'SA', 'BZ BVMF'],
  ['MX', 'MXN', 'Mexico', 'MX', 'MM BMV XMEX'],
];

function byCode(column: 3 | 4): Map<string, Venue> {
  return new Map(
    ENTRIES.flatMap((entry) => {
      const [market, currency, exchange] = entry;
      const codes = entry[column].split(' ').filter(Boolean);
      return codes.map((code) => [code, { market, exchange, currency }] as const);
    }),
  );
}

export const DOT_VENUES = byCode(3);
export const WORD_VENUES = byCode(4);
/** After a hyphen only a country's own code is a venue: BAC-PL is a preferred share, and REI-UN a unit. */
export const COUNTRY_VENUES = new Map([...WORD_VENUES].filter(([code, { market }]) => code === market));

export const INDEX_VENUE: Venue = { market: 'index', exchange: null, currency: null };
export const FUTURES_VENUE: Venue = { market: 'futures', exchange: null, currency: null };

/** False only where both name a place, and the places differ. */
export function mayBeSameVenue(one: Venue | null, other: Venue | null): boolean {
  if (!one || !other) return true;
  return one.market === other.market && (!one.exchange || !other.exchange || one.exchange === other.exchange);
}
