import type { Terms } from '#shared/domain/terms.ts';
import { BASIS_POINT } from '../../market/spreads.ts';
import { priceText } from '../../market/wording.ts';
import { zeroAt } from '../../market/zero-rates.ts';
import type { Instrument, Lot, Priced, Pricing } from '../instrument-type.ts';
import { creditAnalytics, creditOf } from './credit.ts';
import { needCurve, needRate, needTerm } from './needs.ts';
import { exposureOf, priceByQuote } from './quoted.ts';

/** The terms that let a position without a price history stand on its duration. */
export const MAPPED_TERMS = ['duration', 'issuer', 'spreadSeries'] as const;

export const hasDuration = ({ duration }: Terms) => duration !== undefined && duration > 0;

/** Of the statement's value and nominal × price, the first allows for pool factors and index ratios. */
function statedExposure(instrument: Instrument, lot: Lot, pricing: Pricing): number | null {
  const { stated } = pricing;
  const { position, unit } = lot;
  const { units } = exposureOf(instrument, lot, { ...pricing, today: stated });
  const { price } = position.stated;
  const rate = stated.fx.last(unit.currency);
  if (
    units === null ||
    rate === null ||
    !price ||
    position.valueCurrency !== null ||
    position.sizedBy !== 'quantity'
  )
    return units;
  const local =
    (position.amount * price * unit.scale * (position.multiplier ?? 1)) / (instrument.type.quotedPer ?? 1);
  // A value that names no currency and equals quantity × price is in the position's own.
  return Math.abs(units / local - 1) < Math.abs(units / (local * rate) - 1) &&
    Math.abs(units / local - 1) < 0.05
    ? units * rate
    : units;
}

/**
 * One payment at the stated duration D: a scenario turns the value into value·exp(−D·(Δz(D) + Δs)). The
 * statement's value is carried to the valuation date in the same way. The unit is one of money.
 */
export function priceByDuration(instrument: Instrument, pricing: Pricing): Priced {
  const { today, stated } = pricing;
  const { currency, type, lots } = instrument;
  const duration = needTerm(instrument, pricing, 'duration');
  const curve = needCurve(instrument, pricing, today);
  const credit = creditOf(instrument, pricing, null);
  const change =
    zeroAt(curve, duration) - zeroAt(needCurve(instrument, pricing, stated), duration) + credit.change;
  const growth =
    (Math.exp(-duration * change) * needRate(pricing, today, currency)) / needRate(pricing, stated, currency);
  const isMargined = type.funding === 'margined';
  const flows = [{ time: duration, spreadTime: duration, value: 1 }];
  return {
    unit: {
      payoff: {
        shape: 'flows',
        legs: [{ flows, curve, spread: credit.factor, fx: today.fxFactor(currency), isMargined }],
      },
      value: isMargined ? 0 : 1,
      exposure: 1,
      notional: 1,
      analytics: {
        summary: `Duration ${priceText(duration)} on the ${currency} curve`,
        isMapped: true,
        ...creditAnalytics(credit, duration * BASIS_POINT),
      },
    },
    lots: lots.map((lot) => {
      // As for a share, a value or a weight is the size itself, on whatever date.
      if (lot.position.sizedBy !== 'quantity') return { units: exposureOf(instrument, lot, pricing).units };
      const exposure = statedExposure(instrument, lot, pricing);
      return { units: exposure === null ? null : exposure * growth };
    }),
  };
}

export const priceByQuoteOrDuration = (instrument: Instrument, pricing: Pricing) =>
  (instrument.isOnCurve ? priceByDuration : priceByQuote)(instrument, pricing);
