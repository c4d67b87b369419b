import type { InstrumentType } from './instrument-type.ts';
import { QUOTED } from './parts/quoted.ts';

export const equity: InstrumentType = {
  ...QUOTED,
  id: 'equity',
  words: {
    phrases:
      'equit(y|ies), eq, ec, ep, acoes, aktier, aksjer, osakkeet, akcje, stocks?, stk, shares?, common, ordinary, ord, preferred, adrs?, gdrs?, depositary \\w+, reits?, index, aktien?, actions?, accion(es)?, renta variable, azion\\w+, aande(el|len)',
    rank: 10,
  },
  family: 'security',
  priceRisk: 'equity',
};
