import type { InstrumentType } from './instrument-type.ts';
import { hasDuration, priceByQuoteOrDuration } from './parts/mapped.ts';
import { QUOTED } from './parts/quoted.ts';

/** Nothing is paid for a future. A bond future without a price history stands on its stated duration. */
export const future: InstrumentType = {
  ...QUOTED,
  id: 'future',
  words: {
    phrases: 'futures?, fut, futuros?, terminkontrakte?, contrats? a terme, termijncontract\\w*',
    rank: 50,
  },
  sizeLabel: 'Contracts',
  funding: 'margined',
  multiplier: 'needed',
  terms: ['duration'],
  fitsCurve: hasDuration,
  // What a bond future delivers is a government's bond.
  price: (instrument, pricing) =>
    priceByQuoteOrDuration({ ...instrument, terms: { ...instrument.terms, issuer: 'government' } }, pricing),
};
