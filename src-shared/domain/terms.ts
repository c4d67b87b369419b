import { z } from 'zod';
import { isoDateSchema } from './dates.ts';

export const DAY_COUNTS = {
  'act/act': 'Actual/Actual',
  '30/360': '30/360',
  '30e/360': '30E/360',
  'act/360': 'Actual/360',
  'act/365': 'Actual/365',
} as const;
export type DayCount = keyof typeof DAY_COUNTS;

export const FREQUENCIES = [1, 2, 3, 4, 6, 12];

const seriesName = z.string().min(1).max(500);
const percent = z.number().min(-100).max(1000);
const keysOf = <Key extends string>(labels: Record<Key, string>) => z.enum(Object.keys(labels) as Key[]);

const DIRECTIONS = { receive: 'Receive fixed', pay: 'Pay fixed' };
const RIGHTS = { call: 'Call', put: 'Put' };
export const STYLES = { european: 'European', american: 'American' };
const ISSUERS = { government: 'A government', other: 'Another issuer' };

/** What a contract says. Each instrument type names the terms that it reads. Rates are in percent. */
export const termsSchema = z
  .object({
    coupon: percent,
    maturity: isoDateSchema,
    frequency: z
      .number()
      .refine((count) => FREQUENCIES.includes(count), 'Coupons a year are 1, 2, 3, 4, 6 or 12'),
    dayCount: keysOf(DAY_COUNTS),
    margin: percent,
    duration: z.number().min(0).max(100),
    issuer: keysOf(ISSUERS),
    spreadSeries: seriesName,
    direction: keysOf(DIRECTIONS),
    start: isoDateSchema,
    counterCurrency: z.string().regex(/^[A-Z]{3}$/, 'A currency is three capital letters, such as USD'),
    contractRate: z.number().positive(),
    underlying: seriesName,
    right: keysOf(RIGHTS),
    strike: z.number().min(1e-9).max(1e12),
    style: keysOf(STYLES),
    impliedVolatility: z.number().min(0.1).max(1000),
    dividendYield: z.number().min(-100).max(100),
    volatilitySeries: seriesName,
  })
  .partial();
export type Terms = z.infer<typeof termsSchema>;
export type TermKey = keyof Terms;

export const TERM_KEYS = Object.keys(termsSchema.shape) as TermKey[];

/** Those of a form's terms that a type reads, and that are filled in. */
export function termsOf(keys: readonly TermKey[], terms: Terms): Terms {
  return Object.fromEntries(keys.flatMap((key) => (terms[key] === undefined ? [] : [[key, terms[key]]])));
}

/** A term as forms and tables show it. Its label is one that the import reads. */
export type TermField = { label: string; help: string } & (
  { kind: 'number' | 'date' | 'series' | 'currency' } | { kind: 'choice'; choices: Record<string, string> }
);

export const TERM_FIELDS: Record<TermKey, TermField> = {
  coupon: {
    label: 'Coupon (%)',
    kind: 'number',
    help: 'The yearly rate: a swap’s fixed rate, or a floating note’s current one. It is 0 for a bill.',
  },
  maturity: { label: 'Maturity', kind: 'date', help: 'The date of the last payment, or of expiry.' },
  frequency: {
    label: 'Frequency',
    kind: 'number',
    help: 'Coupons a year. Left empty, it is the usual number in the position’s currency.',
  },
  dayCount: {
    label: 'Day count',
    kind: 'choice',
    choices: DAY_COUNTS,
    help: 'How interest accrues between coupons. Left empty, it is Actual/Actual.',
  },
  margin: {
    label: 'Margin (%)',
    kind: 'number',
    help: 'What each later coupon pays over the floating rate.',
  },
  duration: {
    label: 'Duration',
    kind: 'number',
    help: 'In years. It stands in where a position has neither a price history nor terms to be priced from.',
  },
  issuer: {
    label: 'Issuer type',
    kind: 'choice',
    choices: ISSUERS,
    help: 'A spread series for all bonds passes over those of governments. Left empty, the name and sector decide.',
  },
  spreadSeries: {
    label: 'Spread series',
    kind: 'series',
    help: 'The credit spread whose daily changes this position’s own spread follows.',
  },
  direction: {
    label: 'Pay/Receive',
    kind: 'choice',
    choices: DIRECTIONS,
    help: 'Which side of the fixed leg the portfolio is on.',
  },
  start: { label: 'Start date', kind: 'date', help: 'Needed only for a swap that has not started yet.' },
  counterCurrency: {
    label: 'Counter currency',
    kind: 'currency',
    help: 'The currency of the other leg. Left empty, it is the base.',
  },
  contractRate: {
    label: 'Contract rate',
    kind: 'number',
    help: 'Units of the counter currency for one of the position’s. Left empty, it follows from the statement’s gain.',
  },
  underlying: {
    label: 'Underlying',
    kind: 'series',
    help: 'The price series that the contract is written on, or a currency pair such as EURUSD.',
  },
  right: {
    label: 'Put/Call',
    kind: 'choice',
    choices: RIGHTS,
    help: 'A call is the right to buy, and a put the right to sell.',
  },
  strike: { label: 'Strike', kind: 'number', help: 'In the unit of the underlying’s prices.' },
  style: {
    label: 'Style',
    kind: 'choice',
    choices: STYLES,
    help: 'Left empty, options on indices and currencies are European, and all others American.',
  },
  impliedVolatility: {
    label: 'Implied volatility (%)',
    kind: 'number',
    help: 'Used only where the option has no price that implies one. Empty the price to go by this.',
  },
  dividendYield: {
    label: 'Dividend yield (%)',
    kind: 'number',
    help: 'What the underlying pays a year until expiry. Left empty, it is 0.',
  },
  volatilitySeries: {
    label: 'Volatility series',
    kind: 'series',
    help: 'The implied volatility, such as the VIX, whose daily moves this option’s own follows.',
  },
};

/** Where a position with terms was read from, so that a message can name the cell. */
export const originSchema = z.object({
  file: z.string().max(1000),
  sheet: z.string().max(1000).optional(),
  /** In A1 notation, by term; also `id` and `price`. */
  cells: z.record(z.string().max(40), z.string().max(20)),
});
export type Origin = z.infer<typeof originSchema>;
