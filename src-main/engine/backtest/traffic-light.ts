import {
  BASEL_CONFIDENCE,
  BASEL_DAYS,
  exceptionIndices,
  type Basel,
  type Zone,
} from '#shared/domain/backtest.ts';
import { AMBER_FROM, baselFor, RED_FROM } from '#shared/domain/basel.ts';
import type { CountLaw } from './binomial.ts';
import type { Exceptions } from './exceptions.ts';
import { FEWEST_DAYS } from './outcomes.ts';

/** Null where the history is so short that green would be an empty pass, or that no exception at all is amber. */
export function zoneOf({ size, days }: Exceptions, counts: CountLaw): Zone | null {
  const probability = counts.atMost(days.length);
  if (probability < AMBER_FROM) return size < FEWEST_DAYS ? null : 'green';
  if (days.length === 0) return null;
  return probability < RED_FROM ? 'amber' : 'red';
}

/** On the days as they came, gaps included: the regulation means the last 250 trading days. */
export function baselOf(confidence: number, pnl: Float64Array, valueAtRisk: Float64Array): Basel | null {
  if (confidence !== BASEL_CONFIDENCE || pnl.length < BASEL_DAYS) return null;
  const forecasts = valueAtRisk.subarray(-BASEL_DAYS);
  if (!forecasts.every(Number.isFinite)) return null;
  return baselFor(exceptionIndices(pnl.subarray(-BASEL_DAYS), forecasts).length);
}
