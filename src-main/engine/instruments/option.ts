import type { InstrumentType } from './instrument-type.ts';
import { OPTION } from './options/price-option.ts';

/** On a share, a fund or an index. */
export const option: InstrumentType = {
  ...OPTION,
  id: 'option',
  words: {
    phrases:
      'options?, opt, calls?(?! (money|account|deposit)), puts?, optionen, opcion(es)?, opzion[ei], opties?',
    rank: 85,
  },
  terms: [...OPTION.terms, 'dividendYield'],
};
