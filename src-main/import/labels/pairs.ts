import { currencyOf, isCurrency } from './currencies.ts';

/** A rate as labelled: units of `quote` for `units` of `base`. */
export interface Pair {
  base: string;
  quote: string;
  units: number;
}

/** The market quotes these in dollars, and every other currency per dollar. */
const QUOTED_IN_DOLLARS = new Set(['EUR', 'GBP', 'AUD', 'NZD']);

/** The two-letter codes in the names of the Federal Reserve's H.10 series: DEXUSEU is dollars per euro. */
const FEDERAL_RESERVE = new Map(
  'US:USD EU:EUR UK:GBP JP:JPY SZ:CHF CA:CAD AL:AUD NZ:NZD CH:CNY HK:HKD SD:SEK NO:NOK DN:DKK SI:SGD KO:KRW MX:MXN BZ:BRL IN:INR SF:ZAR TA:TWD TH:THB MA:MYR'
    .split(' ')
    .map((entry) => entry.split(':') as [string, string]),
);

const DECORATION =
  /^(?:[A-Z_]{1,10}:|\^|(?:(?:FX|SPOT|EXCHANGE)(?: RATE)?|RATE|KURS|WECHSELKURS|TAUX|CAMBIO|KOERS)[ _-])|(?:=X|=R?|\.(?:FOREX|FX)|[ _](?:[A-Z]{3,4}\d? )?CURNCY|[ _](?:FX|SPOT|EXCHANGE|CROSS|RATES?|KURS|CLOSE|MID|FIX(?:ING)?))+$/g;

function pair(base: string | null | undefined, quote: string | null | undefined, units = 1): Pair | null {
  return base && quote && base !== quote && isCurrency(base) && isCurrency(quote)
    ? { base, quote, units }
    : null;
}

/** The vendors' names that give one currency, or none by its ISO code. */
function vendorPair(label: string): Pair | null {
  const yahoo = /^([A-Z]{3})=X$/.exec(label);
  if (yahoo) return pair('USD', yahoo[1]);
  const market = /^([A-Z]{3})(?:=|(?: [A-Z]{3,4})? CURNCY)$/.exec(label);
  if (market) return QUOTED_IN_DOLLARS.has(market[1]) ? pair(market[1], 'USD') : pair('USD', market[1]);
  const fed = /^DEX([A-Z]{2})([A-Z]{2})$/.exec(label);
  if (fed) return pair(FEDERAL_RESERVE.get(fed[2]), FEDERAL_RESERVE.get(fed[1]));
  const centralBank = /\b(?:EXR|BBEX3)\.D\.([A-Z]{3})\.([A-Z]{3})\./.exec(label);
  return centralBank && pair(centralBank[2], centralBank[1]);
}

/** The pair that a label names, or null for anything else. */
export function parsePair(text: string): Pair | null {
  if (text.length < 4 || text.length > 120) return null;
  const label = text.toUpperCase();
  const vendor = vendorPair(label);
  if (vendor) return vendor;
  const bare = label
    .replace(/ - .*| \((?![A-Z]{3}\))[^()]*\)$| \((MID|BID|ASK)\)$/, '')
    .replace(DECORATION, '')
    .trim();
  const joined = /^(?:(10*) ?)?([A-Z]{3}) ?[-/_.:\\> ]? ?([A-Z]{3})$/.exec(bare);
  if (joined) return pair(joined[2], joined[3], Number(joined[1] ?? 1));
  const per = /^(.+?)[ _](?:PER|PRO|JE|PAR|POR|POUR|TO ONE)[ _](?:(10*) ?)?(.+)$/.exec(bare);
  if (per) return pair(currencyOf(per[3]), currencyOf(per[1]), Number(per[2] ?? 1));
  const to = /^(?:(10*) ?)?(.+?)(?:[ _](?:TO|IN|EN|VS\.?)[ _]| ?(?:=|->|→) ?)(?:[X.…]+ )?(.+)$/.exec(bare);
  return to && pair(currencyOf(to[2]), currencyOf(to[3]), Number(to[1] ?? 1));
}
