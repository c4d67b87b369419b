import type { InstrumentInfo } from '#shared/domain/instrument-types.ts';
import { bond } from './bond.ts';
import { cash } from './cash.ts';
import { commodity } from './commodity.ts';
import { contractForDifference } from './contract-for-difference.ts';
import { durationMapped } from './duration-mapped.ts';
import { equitySwap } from './equity-swap.ts';
import { equity } from './equity.ts';
import { floatingRateNote } from './floating-rate-note.ts';
import { fund } from './fund.ts';
import { futureOption } from './future-option.ts';
import { future } from './future.ts';
import { fxForward } from './fx-forward.ts';
import { fxOption } from './fx-option.ts';
import type { InstrumentType } from './instrument-type.ts';
import { interestRateSwap } from './interest-rate-swap.ts';
import { option } from './option.ts';
import { warrant } from './warrant.ts';

/** Listing a type here puts it in the import, the forms, every method and the reports. */
export const INSTRUMENT_TYPES: readonly InstrumentType[] = [
  equity,
  fund,
  commodity,
  bond,
  floatingRateNote,
  durationMapped,
  future,
  cash,
  interestRateSwap,
  fxForward,
  contractForDifference,
  equitySwap,
  option,
  futureOption,
  fxOption,
  warrant,
];

const BY_ID = new Map(INSTRUMENT_TYPES.map((type) => [type.id, type]));

/** A type that only a damaged file could name is kept, and refused when it is priced. */
export function instrumentType(id: string): InstrumentType {
  return (
    BY_ID.get(id) ?? {
      ...equity,
      id,
      family: id,
      price: (instrument, { refuse }) =>
        refuse({
          code: 'unknown-type',
          message: `${instrument.id} is of the type "${id}", which Tailmark does not know.`,
          remedy: 'Give it another type, or leave it out.',
        }),
    }
  );
}

/** Money itself: a cash balance. */
export const isBalance = ({ type }: { type: string }) => instrumentType(type).funding === 'balance';

/** Plain data, for the window's forms. */
export function instrumentCatalog(): InstrumentInfo[] {
  return INSTRUMENT_TYPES.map(
    ({ id, sizeLabel, funding, history, quotedPer, multiplier, terms, requiredTerms }) => ({
      id,
      sizeLabel,
      funding,
      history,
      quotedPer,
      multiplier,
      terms,
      requiredTerms,
    }),
  );
}
