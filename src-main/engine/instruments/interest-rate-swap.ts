import { usualFrequency } from '#shared/domain/curves.ts';
import { toDay, type Day } from '#shared/domain/dates.ts';
import { PER_HUNDRED } from '#shared/domain/minor-units.ts';
import { PERCENT, type Curve } from '../market/curve.ts';
import { priceText } from '../market/wording.ts';
import { discount, zeroAt } from '../market/zero-rates.ts';
import { sumOf } from '../math/vectors.ts';
import type { Flow } from '../scenarios/payoff.ts';
import { fixedPayments, type FixedTerms } from './bond.ts';
import type { InstrumentType, PricedUnit } from './instrument-type.ts';
import { needCurve, needMaturity, needRate, needTerm, sizeLots } from './parts/needs.ts';
import { DAYS_A_YEAR, scheduleAfter, yearsBetween } from './parts/schedule.ts';

/** Before a forward start nothing accrues, and the first coupon is for the part of its period that follows the start. */
function forwardFlows(fixed: FixedTerms, curve: Curve, day: Day, start: Day): Flow[] {
  const { coupon, maturity, frequency } = fixed;
  const { previous, dates } = scheduleAfter(start, maturity, frequency);
  const paid = (date: Day, amount: number) => {
    const time = yearsBetween(day, date);
    return { time, spreadTime: time, value: amount * discount(curve, time) };
  };
  const firstShare = (dates[0] - start) / (dates[0] - previous);
  return [
    paid(start, -100),
    ...dates.map((date, period) =>
      paid(date, (coupon / frequency) * (period === 0 ? firstShare : 1) + (date === maturity ? 100 : 0)),
    ),
  ];
}

/** Of the notional, on top of accrued interest: a dealer's value rests on a swap curve, and ours may not. */
const CURVE_SLACK = 0.02;

/**
 * Receiving fixed is worth the fixed leg as a bond, clean and with no spread, less par: the floating leg is
 * taken to reset today. Before a forward start, par is discounted from then. The unit is one of notional.
 */
export const interestRateSwap: InstrumentType = {
  id: 'interest-rate-swap',
  words: { phrases: 'swaps?, irs, ois, zinsswaps?', rank: 60 },
  sizeLabel: 'Notional',
  funding: 'contract',
  history: 'none',
  quotedPer: null,
  multiplier: null,
  terms: ['direction', 'coupon', 'maturity', 'frequency', 'dayCount', 'start'],
  requiredTerms: ['direction', 'coupon', 'maturity'],
  fitsCurve: () => true,
  price(instrument, pricing) {
    const { id, terms, currency } = instrument;
    const { today } = pricing;
    const fixed = {
      maturity: needMaturity(instrument, pricing),
      coupon: needTerm(instrument, pricing, 'coupon'),
      frequency: terms.frequency ?? usualFrequency(currency),
      dayCount: terms.dayCount,
    };
    const sign = needTerm(instrument, pricing, 'direction') === 'receive' ? 1 : -1;
    const start = terms.start === undefined ? -Infinity : toDay(terms.start);
    if (start >= fixed.maturity)
      pricing.refuse({
        code: 'bad-term',
        message: `The swap ${id} starts on ${terms.start}, which is not before its maturity.`,
        remedy: 'Correct one of the two dates.',
        place: 'start',
      });
    const curve = needCurve(instrument, pricing, today);
    const rate = needRate(pricing, today, currency);

    const leg = fixedPayments(fixed, curve, today.day);
    const isRunning = start <= today.day;
    const received = isRunning
      ? [...leg.flows, { time: 0, spreadTime: 0, value: -100 - leg.accrued }]
      : forwardFlows(fixed, curve, today.day, start);
    const flows = received.map((flow) => ({ ...flow, value: sign * flow.value * rate * PER_HUNDRED }));
    const slack = (CURVE_SLACK + Math.abs(leg.coupon) * PER_HUNDRED) * rate;
    const unit: PricedUnit = {
      payoff: {
        shape: 'flows',
        legs: [{ flows, curve, spread: null, fx: today.fxFactor(currency), isMargined: false }],
      },
      value: sumOf(flows.map(({ value }) => value)),
      exposure: sign * rate,
      notional: rate,
      slack: { below: slack, above: slack },
      analytics: {
        summary: `${sign > 0 ? 'Receive' : 'Pay'} ${priceText(fixed.coupon)}% ${isRunning ? '' : `from ${terms.start} `}to ${terms.maturity}`,
        carry: isRunning ? (sign * rate * (fixed.coupon * PERCENT - zeroAt(curve, 0))) / DAYS_A_YEAR : 0,
      },
    };
    return { unit, lots: sizeLots(instrument, pricing, unit) };
  },
};
