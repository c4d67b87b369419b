import { usualFrequency } from '#shared/domain/curves.ts';
import type { Day } from '#shared/domain/dates.ts';
import type { DayCount, Terms } from '#shared/domain/terms.ts';
import { priceText } from '../market/wording.ts';
import { discount, type ZeroRates } from '../market/zero-rates.ts';
import type { InstrumentType } from './instrument-type.ts';
import { DEBT, priceDebt, spreadFor, type Payments } from './parts/debt.ts';
import { hasDuration, MAPPED_TERMS, priceByQuoteOrDuration } from './parts/mapped.ts';
import { needMaturity, needTerm } from './parts/needs.ts';
import { accruedYears, scheduleAfter, yearsBetween } from './parts/schedule.ts';

export interface FixedTerms {
  coupon: number;
  maturity: Day;
  frequency: number;
  dayCount?: DayCount;
}

/** Each coupon date pays coupon ÷ frequency, and the last one 100 as well. */
export function fixedPayments(
  { coupon, maturity, frequency, dayCount }: FixedTerms,
  curve: ZeroRates,
  day: Day,
): Payments {
  const schedule = scheduleAfter(day, maturity, frequency);
  const { previous, dates } = schedule;
  const payments = dates
    .map((date, period) => ({ date, period, amount: coupon / frequency + (date === maturity ? 100 : 0) }))
    .filter(({ amount }) => amount !== 0);
  return {
    flows: payments.map(({ date, amount }) => {
      const time = yearsBetween(day, date);
      return { time, spreadTime: time, value: amount * discount(curve, time) };
    }),
    accrued: coupon * accruedYears(schedule, day, frequency, dayCount),
    coupon: coupon / frequency,
    // The market's yield compounds once a period, and counts time in periods.
    yieldAt(dirty) {
      const first = (dates[0] - day) / (dates[0] - previous);
      const byPeriod = payments.map(({ period, amount }) => ({
        time: 0,
        spreadTime: first + period,
        value: amount,
      }));
      return frequency * Math.expm1(spreadFor(byPeriod, dirty));
    },
  };
}

const hasFixedTerms = ({ coupon, maturity }: Terms) => coupon !== undefined && maturity !== undefined;

/** A bond with a fixed coupon, or a bill with none. Without those terms, a stated duration stands in. */
export const bond: InstrumentType = {
  ...DEBT,
  id: 'bond',
  words: {
    phrases:
      'bonds?, fixed (income|interest), (?<!traded )notes?, t ?bills?, bills?, treasur(y|ies), gilts?, govt, corp, debt, dbt, debentures?, commercial paper, \\w*anleihen?, \\w*renten, obligations?, bonos?, obligacion(es)?, renta fija, obbligazion\\w+, titoli di stato, \\w*obligaties?',
    rank: 30,
  },
  terms: ['coupon', 'maturity', 'frequency', 'dayCount', ...MAPPED_TERMS],
  requiredTerms: ['coupon', 'maturity'],
  // Beside a curve, a bond with half its terms lacks the other half rather than a price history.
  fitsCurve: (terms, hasCurve) => hasFixedTerms(terms) || hasDuration(terms) || hasCurve,
  price(instrument, pricing) {
    const { terms, currency, isOnCurve } = instrument;
    if (!isOnCurve || (!hasFixedTerms(terms) && hasDuration(terms)))
      return priceByQuoteOrDuration(instrument, pricing);
    const fixed = {
      maturity: needMaturity(instrument, pricing),
      coupon: needTerm(instrument, pricing, 'coupon'),
      frequency: terms.frequency ?? usualFrequency(currency),
      dayCount: terms.dayCount,
    };
    const summary = `${priceText(fixed.coupon)}% to ${terms.maturity}`;
    return priceDebt(instrument, pricing, summary, (curve, day) => fixedPayments(fixed, curve, day));
  },
};
