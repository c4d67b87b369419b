import type { RateShock, RateShockSet } from '#shared/domain/stress.ts';
import { BASIS_POINT } from '../market/spreads.ts';
import { oneScenario } from './moves.ts';

/** In basis points: the parallel shock, and those at the short and the long end. */
type Sizes = [parallel: number, short: number, long: number];

/** Basel Committee, interest rate risk in the banking book: d368 (2016), and d578, which applies from 2026. */
const SIZES: Record<RateShockSet, Partial<Record<string, Sizes>>> = {
  2016: {
    USD: [200, 300, 150],
    EUR: [200, 250, 100],
    GBP: [250, 300, 150],
    JPY: [100, 100, 100],
    CHF: [100, 150, 100],
  },
  2026: {
    USD: [200, 300, 225],
    EUR: [225, 350, 200],
    GBP: [275, 425, 250],
    JPY: [100, 100, 100],
    CHF: [175, 250, 200],
  },
};

export const SHOCKED_CURRENCIES = Object.keys(SIZES[2016]);

/** In years. */
const DECAY = 4;

/** The change of the zero rate at a time in years, as a fraction. NaN for a currency that has no sizes. */
export function rateShockAt(
  { weights }: RateShock,
  set: RateShockSet,
  currency: string,
  time: number,
): number {
  const [parallel, short, long] = SIZES[set][currency] ?? [NaN, NaN, NaN];
  const nearness = Math.exp(-time / DECAY);
  return (
    (weights[0] * parallel + weights[1] * short * nearness + weights[2] * long * (1 - nearness)) * BASIS_POINT
  );
}

/** The curves move at their pillars, and nothing else does. */
export const rateShockMoves = (shock: RateShock, set: RateShockSet) =>
  oneScenario(({ kind, name, pillar = 0 }) =>
    kind === 'zero' ? rateShockAt(shock, set, name, pillar / 12) : 0,
  );

/** The share of a steepening that a tenor takes: −½ up to two years, +½ from ten, and in a line between. */
export const steepeningShare = (months: number) => Math.max(-0.5, Math.min(0.5, (months - 24) / 96 - 0.5));
