const MOST_USED = ['USD', 'EUR', 'GBP', 'CHF', 'JPY', 'CAD', 'AUD'];

/** The most used first. `also` is one that must be on the list, whatever it is. */
export function currencyCodes(also: string | null = null): string[] {
  return [...new Set([...MOST_USED, ...Intl.supportedValuesOf('currency'), ...(also ? [also] : [])])];
}

export const MINOR_UNIT_LABELS = new Map([
  ['GBp', 'GBp (pence)'],
  ['ZAc', 'ZAc (cents)'],
  ['ILA', 'ILA (agorot)'],
]);
