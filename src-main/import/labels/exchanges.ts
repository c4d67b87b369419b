import { DOT_VENUES, WORD_VENUES } from '../../engine/market/venues.ts';
import { anyOf, wordsOf } from './words.ts';

/** By the suffix of their tickers. Nasdaq and NYSE come last, because they own exchanges elsewhere. */
const NAMES = Object.entries({
  PA: 'paris',
  AS: 'amsterdam',
  BR: 'brussels, bruxelles',
  LS: 'lisbon, lisboa',
  MC: 'madrid',
  MI: 'milan\\w*, italiana',
  DE: 'xetra',
  F: 'frankfurt, deutsche bo(e)?rse',
  VI: 'vienna, wien\\w*',
  SW: 'swiss, zurich',
  L: 'london',
  IR: 'dublin, irish',
  HE: 'helsinki',
  CO: 'copenhagen',
  OL: 'oslo',
  ST: 'stockholm, omx nordic',
  WA: 'warsaw',
  TO: 'toronto',
  T: 'tokyo',
  HK: 'hong kong',
  SS: 'shanghai',
  SZ: 'shenzhen',
  KS: 'korea',
  TW: 'taiwan',
  SI: 'singapore',
  NS: 'india',
  AX: 'asx, australian?',
  NZ: 'new zealand',
  JO: 'johannesburg',
  TA: 'tel aviv',
  SA: 'bovespa, b3',
  MX: 'mexicana',
  P: 'arca',
  O: 'nasdaq',
  N: 'nyse, new york',
}).map(([suffix, phrases]) => ({ suffix, pattern: anyOf(phrases) }));

/** The ticker suffix for an exchange's name or code: PA for "Euronext Paris" and for XPAR. */
export function suffixOfExchange(text: string): string | null {
  const coded = WORD_VENUES.get(text.toUpperCase());
  if (coded)
    return (
      [...DOT_VENUES].find(
        ([, { market, exchange }]) => market === coded.market && exchange === coded.exchange,
      )?.[0] ?? null
    );
  const words = wordsOf(text);
  return NAMES.find(({ pattern }) => pattern.test(words))?.suffix ?? null;
}
