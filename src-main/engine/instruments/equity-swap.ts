import { contractForDifference } from './contract-for-difference.ts';
import type { InstrumentType } from './instrument-type.ts';

/** The total return of a share or an index against a floating rate, which has the risk of a contract for difference. */
export const equitySwap: InstrumentType = {
  ...contractForDifference,
  id: 'equity-swap',
  words: { phrases: 'trs, (total return|equity|index|portfolio) swaps?', rank: 75 },
};
