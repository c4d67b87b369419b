import type { InstrumentType } from './instrument-type.ts';
import { OPTION, priceOption } from './options/price-option.ts';
import { currencyUnderlying, pairOf } from './options/underlying.ts';

/** A call on EURUSD is the right to buy euros for dollars. Its quantity is an amount of the first currency. */
export const fxOption: InstrumentType = {
  ...OPTION,
  id: 'fx-option',
  words: { phrases: '(fx|currency|forex) (options?|calls?|puts?), devisenoption\\w*', rank: 87 },
  sizeLabel: 'Amount',
  history: 'none',
  multiplier: 1,
  priceRisk: 'currency',
  hedgesCurrency: true,
  currenciesOf: (terms) => pairOf(terms) ?? [],
  price: (instrument, pricing) => priceOption({ underlyingIn: currencyUnderlying }, instrument, pricing),
};
