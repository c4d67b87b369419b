import type { BinomialResult, TestResult } from '#shared/domain/backtest.ts';
import { normalCdf } from '../math/normal.ts';
import { bernoulliLogLikelihood, likelihoodRatio, type Exceptions } from './exceptions.ts';
import { chiSquaredTest, judge, notDefined, shortfall } from './outcomes.ts';
import type { NullModel } from './null-model.ts';

const ROUNDING = 1e-9;

/** Kupiec's (1995) proportion-of-failures ratio, for `count` exceptions in `size` days. */
export function coverageRatio(count: number, size: number, p: number): number {
  const misses = size - count;
  return likelihoodRatio(bernoulliLogLikelihood(count, misses), bernoulliLogLikelihood(count, misses, p));
}

/** Christoffersen's (1998) Markov test, on the size − 1 transitions from one day to the next. */
export function independenceStatistic({ size, days }: Exceptions): number {
  const count = days.length;
  let repeats = 0;
  for (let i = 1; i < count; i++) if (days[i] === days[i - 1] + 1) repeats++;
  const starts = count - repeats - (days[0] === 0 ? 1 : 0);
  const ends = count - repeats - (days[count - 1] === size - 1 ? 1 : 0);
  const calm = size - 1 - repeats - starts - ends;
  return likelihoodRatio(
    bernoulliLogLikelihood(starts, calm) + bernoulliLogLikelihood(repeats, ends),
    bernoulliLogLikelihood(starts + repeats, calm + ends),
  );
}

export function conditionalCoverageStatistic(exceptions: Exceptions): number {
  const { size, p, days } = exceptions;
  return coverageRatio(days.length, size, p) + independenceStatistic(exceptions);
}

export function binomialTest(exceptions: Exceptions, { counts }: NullModel): BinomialResult {
  const { size, p, days } = exceptions;
  const score = (count: number) => (count - size * p) / Math.sqrt(size * p * (1 - p));
  const statistic = score(days.length);
  const figures = {
    statistic,
    pValue: 2 * normalCdf(-Math.abs(statistic)),
    finiteSamplePValue: counts.probabilityThat(
      (count) => Math.abs(score(count)) >= Math.abs(statistic) - ROUNDING,
    ),
  };
  return {
    ...judge(figures, shortfall(exceptions)),
    exactPValue: counts.twoSidedPValue(days.length),
    interval: counts.accepted,
  };
}

export function kupiecTest(exceptions: Exceptions, { counts }: NullModel): TestResult {
  const { size, p, days } = exceptions;
  const statistic = coverageRatio(days.length, size, p);
  const exact = counts.probabilityThat((count) => coverageRatio(count, size, p) >= statistic - ROUNDING);
  return chiSquaredTest(statistic, 1, exact, shortfall(exceptions));
}

/** One exception cannot cluster with anything. */
export const FEWEST_FOR_CLUSTERING = 2;

export function independenceTest(exceptions: Exceptions, model: NullModel): TestResult {
  if (exceptions.size < 2) return notDefined('One day has no next day to be compared with.');
  const scant = shortfall(exceptions, FEWEST_FOR_CLUSTERING);
  return chiSquaredTest(independenceStatistic(exceptions), 1, model.shared(independenceStatistic), scant);
}

export function conditionalCoverageTest(exceptions: Exceptions, model: NullModel): TestResult {
  const scant = shortfall(exceptions, FEWEST_FOR_CLUSTERING);
  const distribution = model.shared(conditionalCoverageStatistic);
  return chiSquaredTest(conditionalCoverageStatistic(exceptions), 2, distribution, scant);
}
