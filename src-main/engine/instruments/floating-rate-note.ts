import type { Day } from '#shared/domain/dates.ts';
import type { Curve } from '../market/curve.ts';
import { priceText } from '../market/wording.ts';
import { discount } from '../market/zero-rates.ts';
import type { Instrument, InstrumentType, Pricing } from './instrument-type.ts';
import { DEBT, priceDebt, type Payments } from './parts/debt.ts';
import { needMaturity } from './parts/needs.ts';
import { priceByQuote } from './parts/quoted.ts';
import { accruedYears, scheduleAfter, yearsBetween } from './parts/schedule.ts';

const USUAL_RESETS_A_YEAR = 4;

/**
 * The running coupon is fixed. Each later one is 100·(D(tᵢ₋₁)/D(tᵢ) − 1) + margin ÷ frequency, which on the
 * curve is worth 100·D(tᵢ₋₁) less (100 − margin ÷ frequency)·D(tᵢ). Both parts are paid at tᵢ, and so bear
 * the spread up to then.
 */
function floatingPayments(
  instrument: Instrument,
  pricing: Pricing,
  maturity: Day,
  curve: Curve,
  day: Day,
): Payments {
  const { coupon, margin = 0, frequency = USUAL_RESETS_A_YEAR, dayCount } = instrument.terms;
  const schedule = scheduleAfter(day, maturity, frequency);
  // The stated coupon is that of the statement's period. In any other, it is read off the curve.
  const isStatedPeriod =
    schedule.previous === scheduleAfter(pricing.stated.day, maturity, frequency).previous;
  const running =
    coupon !== undefined && isStatedPeriod
      ? coupon
      : 100 * frequency * (1 / discount(curve, 1 / frequency) - 1) + margin;
  const times = schedule.dates.map((date) => yearsBetween(day, date));
  const flows = times.flatMap((time, period) => {
    const paid = (at: number, amount: number) => ({
      time: at,
      spreadTime: time,
      value: amount * discount(curve, at),
    });
    const principal = period === times.length - 1 ? 100 : 0;
    return period === 0
      ? [paid(time, running / frequency + principal)]
      : [paid(times[period - 1], 100), paid(time, margin / frequency - 100 + principal)];
  });
  return {
    flows,
    accrued: running * accruedYears(schedule, day, frequency, dayCount),
    coupon: running / frequency,
  };
}

export const floatingRateNote: InstrumentType = {
  ...DEBT,
  id: 'floating-rate-note',
  words: { phrases: 'frns?, floaters?, floating( rate)?, variable rate', rank: 42 },
  priceRisk: 'credit',
  terms: ['coupon', 'margin', 'maturity', 'frequency', 'dayCount', 'duration', 'issuer', 'spreadSeries'],
  requiredTerms: ['maturity'],
  fitsCurve: ({ maturity }, hasCurve) => maturity !== undefined || hasCurve,
  price(instrument, pricing) {
    const { id, terms, isOnCurve } = instrument;
    if (!isOnCurve) return priceByQuote(instrument, pricing);
    const maturity = needMaturity(instrument, pricing);
    if (terms.margin === undefined) {
      const message = `The floating rate note ${id} has no margin, so none is assumed. Its value and risk hardly depend on it, but its spread is shown too low.`;
      pricing.warn({ code: 'no-margin', message, remedy: 'Give its margin in percent.', place: 'margin' });
    }
    if (terms.coupon === undefined) {
      const message = `The floating rate note ${id} has no current coupon, so that was read off the curve.`;
      pricing.warn({ code: 'no-coupon', message, remedy: 'Give its coupon in percent.', place: 'coupon' });
    }
    const summary = `Floating + ${priceText(terms.margin ?? 0)}% to ${terms.maturity}`;
    return priceDebt(instrument, pricing, summary, (curve, day) =>
      floatingPayments(instrument, pricing, maturity, curve, day),
    );
  },
};
