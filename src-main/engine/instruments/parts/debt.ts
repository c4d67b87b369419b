import type { Day } from '#shared/domain/dates.ts';
import { PER_HUNDRED } from '#shared/domain/minor-units.ts';
import { english } from '#shared/format.ts';
import type { Curve } from '../../market/curve.ts';
import { BASIS_POINT } from '../../market/spreads.ts';
import { priceText } from '../../market/wording.ts';
import { zeroAt } from '../../market/zero-rates.ts';
import { sumOf } from '../../math/vectors.ts';
import type { Flow } from '../../scenarios/payoff.ts';
import type { Instrument, InstrumentType, Priced, PricedUnit, Pricing } from '../instrument-type.ts';
import { creditAnalytics, creditOf } from './credit.ts';
import { needCurve, needRate, sizeLots } from './needs.ts';
import { QUOTED } from './quoted.ts';
import { DAYS_A_YEAR } from './schedule.ts';

/** The payments that remain on 100 of nominal, discounted on the curve alone. */
export interface Payments {
  flows: Flow[];
  accrued: number;
  /** One period's coupon. */
  coupon: number;
  /** The yield to maturity at a dirty price, where the payments are fixed. */
  yieldAt?(dirty: number): number;
}

/** Dirty price = Σ flow·exp(−(z(t) + s)·t), and its fall per unit of s. */
function atSpread(flows: Flow[], spread: number): { price: number; slope: number } {
  let [price, slope] = [0, 0];
  for (const { value, spreadTime } of flows) {
    const present = value * Math.exp(-spread * spreadTime);
    price += present;
    slope += present * spreadTime;
  }
  return { price, slope };
}

/** By Newton's method on the logarithm of the price, which is nearly linear in the spread. NaN where there is none. */
export function spreadFor(flows: Flow[], dirty: number): number {
  let spread = 0;
  for (let step = 0; step < 100; step++) {
    const { price, slope } = atSpread(flows, spread);
    const change = (Math.log(price / dirty) * price) / slope;
    spread += change;
    if (Math.abs(change) < 1e-11) return spread;
  }
  return NaN;
}

/** A price that is this many times, or this fraction of, the riskless one is in another unit or is a yield. */
const POSSIBLE_PRICES = { low: 0.1, high: 2 };
const USUAL_SPREADS = { low: -0.03, high: 0.25 };
/** Close to maturity, a price that is off by less than this share gives any spread. */
const PRICE_NOISE = 0.02;

/** The clean price that the statement gives, or that its value implies; null where it has neither. */
function statedCleanPrice(
  { id, lots, currency }: Instrument,
  pricing: Pricing,
  accrued: number,
  riskless: number,
): number | null {
  const priced = lots.find(({ position }) => position.stated.price !== null);
  if (priced) return priced.position.stated.price;
  const { position } =
    lots.find((lot) => lot.position.sizedBy === 'quantity' && lot.position.stated.value) ?? {};
  if (!position) return null;
  const inOwn = (from: string) =>
    ((100 * (position.stated.value ?? 0)) / position.amount) *
    (needRate(pricing, pricing.stated, from) / needRate(pricing, pricing.stated, currency));
  // A value that names no currency is in the base or in the bond's own.
  const [dirty] = (position.valueCurrency ? [position.valueCurrency] : [pricing.stated.base, currency])
    .map(inOwn)
    .sort((a, b) => Math.abs(a - riskless) - Math.abs(b - riskless));
  pricing.warn({
    code: 'price-from-value',
    message: `${id} has no price, so its market value was taken to include accrued interest, which gives ${english.number(dirty - accrued, 2)}.`,
    remedy: 'Give its clean price per 100.',
    place: 'price',
  });
  return dirty - accrued;
}

/** The spread at which the clean price is the statement's, on the statement's date; null without a price. */
function impliedSpread(
  instrument: Instrument,
  pricing: Pricing,
  { flows, accrued }: Payments,
): number | null {
  const { id } = instrument;
  const riskless = atSpread(flows, 0).price;
  const clean = statedCleanPrice(instrument, pricing, accrued, riskless);
  if (clean === null) {
    pricing.warn({
      code: 'no-bond-price',
      message: `${id} has no price, so it is valued on the curve with no spread, which overstates a bond that has credit risk.`,
      remedy: 'Give its clean price per 100.',
      place: 'price',
    });
    return null;
  }
  const ratio = (clean + accrued) / riskless;
  const spread = spreadFor(flows, clean + accrued);
  const facts = `The price of ${id}, ${priceText(clean)}, implies`;
  const onCurve = `on the curve alone it would be ${english.number(riskless - accrued, 2)}`;
  const remedy =
    'Check that it is a clean price per 100 and no yield, and check the coupon, maturity and currency.';
  if (!(ratio > POSSIBLE_PRICES.low && ratio < POSSIBLE_PRICES.high && Number.isFinite(spread)))
    pricing.refuse({
      code: 'absurd-spread',
      message: `${facts} an absurd spread: ${onCurve}.`,
      remedy,
      place: 'price',
    });
  if ((spread < USUAL_SPREADS.low || spread > USUAL_SPREADS.high) && Math.abs(ratio - 1) > PRICE_NOISE) {
    const message = `${facts} a spread of ${english.integer(spread / BASIS_POINT)} basis points: ${onCurve}. If it is distressed or convertible, its risk is not that of its cash flows.`;
    pricing.warn({ code: 'unusual-spread', message, remedy, place: 'price' });
  }
  return spread;
}

/** Ours and the statement's may differ by this many years, and by this share, before that is reported. */
const DURATION_SLACK = { years: 1.5, share: 0.3 };

function checkDuration({ id, terms }: Instrument, { warn }: Pricing, ours: number): void {
  const gap = Math.abs(ours - (terms.duration ?? ours));
  if (gap <= Math.max(DURATION_SLACK.years, DURATION_SLACK.share * ours)) return;
  warn({
    code: 'duration-differs',
    message: `${id} has a duration of ${english.number(ours, 1)} when priced to maturity, but the statement has ${terms.duration}. It may be callable or floating.`,
    remedy: "Check its terms. To go by the statement's duration, make its type Duration mapped.",
    place: 'duration',
  });
}

/**
 * Debt from its payments, at the spread that the statement's price implies. From the statement's date on,
 * that spread moves with the position's spread series. The unit is one of nominal.
 */
export function priceDebt(
  instrument: Instrument,
  pricing: Pricing,
  summary: string,
  paymentsOn: (curve: Curve, day: Day) => Payments,
): Priced {
  const { today, stated } = pricing;
  const { currency } = instrument;
  const curve = needCurve(instrument, pricing, today);
  const now = paymentsOn(curve, today.day);
  const then = stated === today ? now : paymentsOn(needCurve(instrument, pricing, stated), stated.day);
  const implied = impliedSpread(instrument, pricing, then);
  const credit = creditOf(instrument, pricing, implied);
  const spread = implied === null ? 0 : implied + credit.change;

  const perHundred = needRate(pricing, today, currency) * PER_HUNDRED;
  const flows = now.flows.map(({ time, spreadTime, value }) => ({
    time,
    spreadTime,
    value: value * Math.exp(-spread * spreadTime) * perHundred,
  }));
  const { price, slope } = atSpread(now.flows, spread);
  const value = price * perHundred;
  checkDuration(instrument, pricing, sumOf(flows.map((flow) => flow.value * flow.time)) / value);
  const ownYield = now.yieldAt?.(price);
  const unit: PricedUnit = {
    payoff: {
      shape: 'flows',
      legs: [{ flows, curve, spread: credit.factor, fx: today.fxFactor(currency), isMargined: false }],
    },
    value,
    exposure: value,
    notional: value,
    slack: { below: now.accrued * perHundred, above: (now.coupon - now.accrued) * perHundred },
    analytics: {
      summary: `${summary}, ${english.integer(spread / BASIS_POINT)} bp over the ${currency} curve`,
      price: price - now.accrued,
      accrued: now.accrued * perHundred,
      spread,
      yield: ownYield,
      carry: (value * (ownYield ?? zeroAt(curve, 0) + spread)) / DAYS_A_YEAR,
      ...creditAnalytics(credit, slope * perHundred * BASIS_POINT),
    },
  };
  return { unit, lots: sizeLots(instrument, pricing, unit) };
}

/** What the types of debt have in common. With a price history of its own, debt is valued by that. */
export const DEBT = {
  ...QUOTED,
  sizeLabel: 'Nominal',
  quotedPer: 100,
  family: 'debt',
  priceRisk: 'rates',
} satisfies Omit<InstrumentType, 'id' | 'words'>;
