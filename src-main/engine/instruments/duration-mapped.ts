import type { InstrumentType } from './instrument-type.ts';
import { DEBT } from './parts/debt.ts';
import { hasDuration, MAPPED_TERMS, priceByQuoteOrDuration } from './parts/mapped.ts';

/** Debt whose payments its coupon and maturity do not tell: mortgage pools, loans, callable and indexed bonds. */
export const durationMapped: InstrumentType = {
  ...DEBT,
  id: 'duration-mapped',
  words: {
    phrases:
      'duration mapped, [cr]?mbs, abs, cmos?, clos?, tba, mortgage (backed|pools?), asset backed, pass through, securiti[sz]ed, (?<!margin |stock |securities )loans?, inflation (linked|protected|indexed), index linked, tips, linkers?',
    unless: 'loan stock',
    rank: 44,
  },
  terms: MAPPED_TERMS,
  requiredTerms: ['duration'],
  fitsCurve: (terms, hasCurve) => hasDuration(terms) || hasCurve,
  price: priceByQuoteOrDuration,
};
