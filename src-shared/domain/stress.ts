import { z } from 'zod';
import { currencySchema } from './book.ts';
import { isoDateSchema, type IsoDate } from './dates.ts';
import type { Finding } from './findings.ts';
import { groupSchema } from './groups.ts';
import type { Basis, Risk } from './measure.ts';

const keySchema = z.string().min(1).max(100);
const nameSchema = z.string().trim().min(1).max(200);

/** From the close of `from` to the close of `to`. */
export const dateRangeSchema = z
  .object({ key: keySchema, name: nameSchema, from: isoDateSchema, to: isoDateSchema })
  .refine(({ from, to }) => from < to, 'A range must end after it starts');
export type DateRange = z.infer<typeof dateRangeSchema>;

/** Each runs from the last close before the fall to a closing low of the S&P 500. Limits refer to the keys. */
export const EPISODES: readonly DateRange[] = [
  { key: '1998', name: 'Russian default and LTCM, 1998', from: '1998-07-17', to: '1998-08-31' },
  { key: '2001', name: 'September 11 attacks, 2001', from: '2001-09-10', to: '2001-09-21' },
  { key: '2008', name: 'Lehman Brothers failure, 2008', from: '2008-09-12', to: '2008-11-20' },
  { key: '2011', name: 'Euro crisis and US downgrade, 2011', from: '2011-07-22', to: '2011-10-03' },
  { key: '2015', name: 'Yuan devaluation, 2015', from: '2015-08-10', to: '2015-08-25' },
  { key: '2020', name: 'Covid-19 crash, March 2020', from: '2020-02-19', to: '2020-03-23' },
  { key: '2022', name: 'Inflation and rate rises, 2022', from: '2022-01-03', to: '2022-10-12' },
];

const changeSchema = z
  .number()
  .min(-1, 'A price cannot fall by more than 100%')
  .max(100, 'A move cannot be more than 10,000%');

/** `change` is a fraction: of a price, of each price in a group, or of a currency against the base. */
export const moveSchema = z.discriminatedUnion('target', [
  z.object({ target: z.literal('instrument'), id: z.string().min(1).max(500), change: changeSchema }),
  z.object({ target: z.literal('group'), group: groupSchema, change: changeSchema }),
  z.object({ target: z.literal('currency'), currency: currencySchema, change: changeSchema }),
]);
export type Move = z.infer<typeof moveSchema>;

export const shockSchema = z.object({
  key: keySchema,
  name: nameSchema,
  moves: z.array(moveSchema).min(1).max(100),
  /** Prices and rates that no move names follow by correlation; otherwise they stand still. */
  correlated: z.boolean(),
});
export type Shock = z.infer<typeof shockSchema>;

/** The scenarios that the user has added to the named episodes. */
export const ownScenariosSchema = z.object({
  ranges: z.array(dateRangeSchema).max(100),
  shocks: z.array(shockSchema).max(100),
});
export type OwnScenarios = z.infer<typeof ownScenariosSchema>;

export const NO_OWN_SCENARIOS: OwnScenarios = { ranges: [], shocks: [] };

export interface StressOutcome {
  key: string;
  kind: 'episode' | 'range' | 'worst' | 'shock';
  name: string;
  /** Null for a shock. */
  from: IsoDate | null;
  to: IsoDate | null;
  /** Of the positions that have data; a gain is negative. Null where none has. */
  loss: number | null;
  /** Why there is no loss, or which moves of a shock had nothing to act on. */
  reason?: string;
  /** The share of the exposure to markets that `loss` covers. */
  coverage: number;
  /** The ids of the positions without data, which `loss` leaves out. */
  missing: string[];
  notes: string[];
  /** Each position's loss, in the order of `Stress.positions`; null without data. */
  losses: (number | null)[];
}

export const STRESSED_WINDOW = 250;

/** VaR and ES on the worst window in the history. */
export interface StressedRisk extends Risk {
  /** Historical simulation stands in for a method that follows the latest volatility. */
  method: string;
  label: string;
  from: IsoDate | null;
  to: IsoDate | null;
}

export interface Stress {
  basis: Basis;
  positions: { id: string; name: string | null; exposure: number }[];
  /** Episodes, the user's ranges, the worst 1, 5 and 10 days, and the user's shocks, in that order. */
  scenarios: StressOutcome[];
  /** Today's figures, for comparison. */
  current: Risk;
  /** Today's figures by the method of `stressed`, to compare like with like. Null where that is the same one. */
  currentByStandIn: Risk | null;
  stressed: StressedRisk;
  /** Where the search for the worst days and the worst window begins: every position has prices from here. */
  searchedFrom: IsoDate;
  warnings: Finding[];
}

/** The scenario with the largest loss. */
export function worstOutcome<T extends { loss: number | null }>(outcomes: readonly T[]): T | null {
  let worst: T | null = null;
  for (const outcome of outcomes) {
    if (outcome.loss !== null && outcome.loss > (worst?.loss ?? -Infinity)) worst = outcome;
  }
  return worst;
}
