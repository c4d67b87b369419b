import { PER_HUNDRED } from '#shared/domain/minor-units.ts';

/** What one unit of a quoted price is worth: `scale` units of `currency`. */
export interface QuoteUnit {
  currency: string;
  scale: number;
}

const MINOR_UNITS = new Map([
  ['GBp', 'GBP'],
  ['GBX', 'GBP'],
  ['ZAc', 'ZAR'],
  ['ZAC', 'ZAR'],
  ['ZAX', 'ZAR'],
  ['ILA', 'ILS'],
  ['USd', 'USD'],
  ['USX', 'USD'],
]);

/** Only the case of its last letter tells GBp, pence, from GBP. */
export function quoteUnit(code: string): QuoteUnit {
  const major = MINOR_UNITS.get(code) ?? MINOR_UNITS.get(code.toUpperCase());
  return major ? { currency: major, scale: PER_HUNDRED } : { currency: code.toUpperCase(), scale: 1 };
}

const CURRENCIES = new Set(Intl.supportedValuesOf('currency'));

export const isCurrencyCode = (text: string) => CURRENCIES.has(quoteUnit(text).currency);

/** The one currency code in the label of a cash balance, as in "EUR", "Cash EUR" or "CASH_EUR". */
export function currencyInLabel(label: string): string | null {
  const words = label.length === 3 ? [label.toUpperCase()] : label.split(/[^A-Za-z]+/);
  const codes = new Set(words.filter((word) => CURRENCIES.has(word)));
  return codes.size === 1 ? [...codes][0] : null;
}
