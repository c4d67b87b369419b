import type { InstrumentType } from '#shared/domain/book.ts';
import { currencyOf } from './currencies.ts';
import { anyOf, oneOf, wordsOf } from './words.ts';

/** An instrument that a price history cannot revalue, by what to call it. */
export interface Unsupported {
  unsupported: string;
}

const UNSUPPORTED: [string, RegExp][] = [
  [
    'option',
    anyOf(
      'options?, opt, fop, calls?(?! (money|account|deposit)), puts?, optionen, opcion(es)?, opzion[ei], opties?, swaptions?',
    ),
  ],
  ['warrant', anyOf('warrants?, war, optionsscheine?, turbos?, knock out')],
  ['swap', anyOf('swaps?, irs, cds, cdx, trs')],
  ['forward', anyOf('forwards?, fwd, ndf, fra, devisentermin\\w*, change a terme')],
  ['structured product', anyOf('structured, autocall\\w*, strukturierte?\\w*')],
];

/** The first that matches wins, so that a "bond future" is a future and a "bond fund" a fund. */
const SUPPORTED: [InstrumentType, RegExp][] = [
  ['future', anyOf('futures?, fut, futuros?, terminkontrakte?, contrats? a terme, termijncontract\\w*')],
  [
    'fund',
    anyOf(
      'funds?, etfs?, etps?, etns?, \\w*fonds, fondos?, fond[oi], ucits, sicav, opcvm, fcp, oeic, unit trusts?, trackers?, mmf',
    ),
  ],
  [
    'cash',
    anyOf(
      'cash, money market, currency, currencies, deposits?, liquidit\\w+, liquidez, liquide \\w+, bargeld, barmittel, kasse, konto\\w*, especes, tresorerie, efectivo, contanti, kas',
    ),
  ],
  [
    'bond',
    anyOf(
      'bonds?, fixed (income|interest), (?<!traded )notes?, t ?bills?, bills?, treasur(y|ies), gilts?, govt, corp, debt, debentures?, frn, \\w*anleihen?, \\w*renten, obligations?, bonos?, obligacion(es)?, renta fija, obbligazion\\w+, titoli di stato, \\w*obligaties?',
    ),
  ],
  [
    'commodity',
    anyOf(
      'commodit(y|ies), comdty, cmdty, (precious )?metals?, etc, rohstoffe?, edelmetalle?, matieres? premieres?, materias? primas?, materie prime, grondstof(fen)?, crypto\\w*',
    ),
  ],
  [
    'equity',
    anyOf(
      'equit(y|ies), eq, stocks?, stk, shares?, common, ordinary, ord, preferred, adrs?, gdrs?, depositary \\w+, reits?, index, aktien?, actions?, accion(es)?, renta variable, azion\\w+, aande(el|len)',
    ),
  ],
];

/** What a type column or a section's heading says of an instrument; null if it is no known word. */
export function typeOf(text: string): InstrumentType | Unsupported | null {
  const words = wordsOf(text);
  const supported = SUPPORTED.find(([, pattern]) => pattern.test(words))?.[0];
  const unsupported =
    supported === 'fund' ? undefined : UNSUPPORTED.find(([, pattern]) => pattern.test(words));
  if (unsupported) return { unsupported: unsupported[0] };
  return supported ?? (/^(derivat\w+|cfds?|repos?)$/.test(words) ? { unsupported: 'derivative' } : null);
}

/** The listed-option symbols of the OCC and of brokers, and names such as "ALDR 1100 Call". */
const OPTION_NAMES = [
  /^-?[A-Z.]{1,6}\d? *\d{6}[CP]\d{2,8}(\.\d+)?$/,
  /\d{1,2}\/\d{1,2}(\/\d{2,4})? ([CP] ?[\d.]+|[\d.]+ [CP])\b/,
  /\b\d{1,2} ?[A-Z]{3} ?\d{2,4} [\d.]+ [CP]$/i,
  /\d\s+(call|put)s?\b(?! (date|account|money))|^(call|put)\b(?! (account|money|deposit)).*\d|\b(call|put) (options?\b|\$?\d+(\.\d+)?(?![\d/.%-]))/i,
];

export function unsupportedByName(text: string): Unsupported | null {
  if (/\b(etf|fund|ucits|callable)\b|%/i.test(text)) return null;
  if (OPTION_NAMES.some((pattern) => pattern.test(text))) return { unsupported: 'option' };
  if (/\b(interest rate|total return|credit default|currency|equity) swap\b/i.test(text))
    return { unsupported: 'swap' };
  return /\b(fx|currency) (forward|fwd)\b/i.test(text) ? { unsupported: 'forward' } : null;
}

export const namesFund = (text: string) => /\b(etf|fund|ucits|fonds|sicav|ishares)\b/i.test(text);

const CASH = oneOf(`
  (net |total )?cash( (and |or )?(cash )?(balance|account|equivalents?|investments|at bank|other|collateral|position|sweep))*,
  (current|bank|call) account, liquidit(at|es?|a|eiten), liquidez, (bar|konto)(geld|bestand|guthaben), kasse, especes, efectivo,
  pending activity, (net )?other (net )?assets( (less |and )?liabilities)?, net current assets, accrued (interest|income)`);

/** For a line that is money, such as "Cash", "USD" or "EUR cash": its currency where it names one. */
export function cashLine(text: string): { currency: string | null } | null {
  const whole = text.length > 2 ? currencyOf(text) : null;
  if (whole) return { currency: whole };
  const words = wordsOf(text).split(' ');
  const currency = words.map((word) => (word.length === 3 ? currencyOf(word) : null));
  const rest = words.filter((word, index) => !currency[index] && word !== 'in').join(' ');
  return CASH.test(rest) ? { currency: currency.find((code) => code !== null) ?? null } : null;
}

const SHORT = oneOf(
  'short( sale| position)?, s, sh, sell, sold, verkauf, leer\\w*, vente, court, corto, corta, venta, vendita, verkoop, kort',
);
const LONG = oneOf(
  'long( position)?, l, buy, b, bought, kauf, achat, largo, larga, compra, lungo, lunga, acquisto, koop, lang',
);

export function sideOf(text: string): 1 | -1 | null {
  if (/^(-1?|\+?1|\+)$/.test(text)) return text.startsWith('-') ? -1 : 1;
  const words = wordsOf(text);
  return SHORT.test(words) ? -1 : LONG.test(words) ? 1 : null;
}
