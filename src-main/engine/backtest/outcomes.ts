import { SIGNIFICANCE, type TestResult } from '#shared/domain/backtest.ts';
import { english, plural } from '#shared/format.ts';
import { chiSquaredUpperTail } from '../math/chi-squared.ts';
import { tailCount } from '../sample.ts';
import type { Exceptions } from './exceptions.ts';
import type { NullDistribution } from './null-model.ts';

/** Below either of these, almost any model would pass. Basel's 250 days at 99% expect 2.5. */
export const FEWEST_DAYS = 100;
const FEWEST_EXPECTED = 2;

export function daysNeeded(p: number): number {
  return Math.max(FEWEST_DAYS, Math.ceil(tailCount(FEWEST_EXPECTED, 1 / p)));
}

/** Why a pass would mean nothing, if the history is too short or has under `fewest` exceptions. */
export function shortfall({ size, p, days }: Exceptions, fewest = 0): string | null {
  if (size < daysNeeded(p)) {
    return `Too few days: there ${size === 1 ? 'is' : 'are'} ${english.integer(size)}, and a test at ${english.level(1 - p)} needs ${english.integer(daysNeeded(p))}.`;
  }
  if (days.length < fewest) {
    const found = days.length === 0 ? 'are none' : days.length === 1 ? 'is 1' : `are ${days.length}`;
    return `Too few exceptions: there ${found}, and this test needs ${fewest}.`;
  }
  if (size - days.length < fewest)
    return `Too few days without an exception: this test needs ${plural(fewest, 'day')}.`;
  return null;
}

export function notDefined(reason: string): TestResult {
  return { statistic: null, pValue: null, outcome: 'inconclusive', reason };
}

type Figures = Omit<TestResult, 'outcome' | 'reason'>;

/**
 * Scant data void a pass but not a rejection: ten exceptions in twenty days do condemn a model.
 * A rejection is void where it comes only from an approximation that does not hold at this length.
 */
export function judge(figures: Figures, scant: string | null): TestResult {
  const { pValue, finiteSamplePValue = pValue } = figures;
  const inconclusive = (reason: string): TestResult => ({ ...figures, outcome: 'inconclusive', reason });
  if (pValue === null || finiteSamplePValue === null)
    return inconclusive(scant ?? 'Too few exceptions are expected to simulate this test.');
  if (pValue >= SIGNIFICANCE) return scant ? inconclusive(scant) : { ...figures, outcome: 'pass' };
  if (finiteSamplePValue < SIGNIFICANCE) return { ...figures, outcome: 'reject' };
  return inconclusive(
    `Borderline: the usual large-sample p-value rejects, but over this many days a right model does as badly ${english.percent(finiteSamplePValue, 0)} of the time.`,
  );
}

/** `finiteSample` is the exact p-value, or the simulated distribution to read it from. */
export function chiSquaredTest(
  statistic: number,
  degreesOfFreedom: number,
  finiteSample: NullDistribution | number,
  scant: string | null,
): TestResult {
  const pValue = chiSquaredUpperTail(statistic, degreesOfFreedom);
  const finiteSamplePValue =
    typeof finiteSample === 'number' ? finiteSample : finiteSample.pValue(statistic, 'upper');
  if (finiteSamplePValue !== null)
    return judge({ statistic, pValue, degreesOfFreedom, finiteSamplePValue }, scant);
  const reason = scant ?? 'Too few exceptions are expected for the chi-squared approximation.';
  return { statistic, pValue, degreesOfFreedom, outcome: 'inconclusive', reason };
}

export function simulatedTest(
  statistic: number,
  distribution: NullDistribution,
  tail: 'lower' | 'upper' | 'both',
  scant: string | null,
): TestResult {
  const criticalValue = tail === 'both' ? undefined : distribution.criticalValue(tail);
  const pValue = distribution.pValue(statistic, tail);
  return judge({ statistic, pValue, ...(Number.isFinite(criticalValue) && { criticalValue }) }, scant);
}
