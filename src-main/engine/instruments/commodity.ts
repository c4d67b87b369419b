import type { InstrumentType } from './instrument-type.ts';
import { QUOTED } from './parts/quoted.ts';

export const commodity: InstrumentType = {
  ...QUOTED,
  id: 'commodity',
  words: {
    phrases:
      'commodit(y|ies), comdty, cmdty, (precious )?metals?, etc, rohstoffe?, edelmetalle?, matieres? premieres?, materias? primas?, materie prime, grondstof(fen)?, crypto\\w*',
    rank: 20,
  },
  family: 'security',
  priceRisk: 'commodity',
};
