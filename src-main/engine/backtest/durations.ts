import type { TestResult } from '#shared/domain/backtest.ts';
import { chiSquaredUpperTail } from '../math/chi-squared.ts';
import { coverageRatio, FEWEST_FOR_CLUSTERING } from './coverage.ts';
import { likelihoodRatio, type Exceptions } from './exceptions.ts';
import { chiSquaredTest, judge, notDefined, shortfall } from './outcomes.ts';
import type { NullModel } from './null-model.ts';

const NO_EXCEPTION = 'There is no exception to measure a time to.';
const FEWEST_FOR_WEIBULL = 5;
/** Equal durations drive the Weibull shape to infinity, so it is searched between these. */
const SHAPE_BOUNDS = [0.01, 10];

/** Waiting `wait` days for one exception is one exception in `wait` days. */
const waitRatio = (wait: number, p: number) => coverageRatio(1, wait, p);

/** Kupiec (1995). The first day counts as 1. */
function firstFailureStatistic({ days, p }: Exceptions): number {
  return days.length === 0 ? NaN : waitRatio(days[0] + 1, p);
}

export function timeUntilFirstFailureTest(exceptions: Exceptions, model: NullModel): TestResult {
  if (exceptions.days.length === 0) return notDefined(NO_EXCEPTION);
  const distribution = model.shared(firstFailureStatistic);
  return chiSquaredTest(firstFailureStatistic(exceptions), 1, distribution, shortfall(exceptions));
}

/** Haas's (2001) mixed test: Kupiec's ratio plus one for the wait before each exception. */
function betweenFailuresStatistic({ days, size, p }: Exceptions): number {
  let sum = coverageRatio(days.length, size, p);
  for (let i = 0; i < days.length; i++) sum += waitRatio(days[i] - (i === 0 ? -1 : days[i - 1]), p);
  return sum;
}

/** The degrees of freedom differ from path to path, so paths are compared by their p-values. */
function betweenFailuresExtremity(exceptions: Exceptions): number {
  const count = exceptions.days.length;
  if (count === 0) return NaN;
  return -Math.log(
    Math.max(Number.MIN_VALUE, chiSquaredUpperTail(betweenFailuresStatistic(exceptions), count + 1)),
  );
}

export function timeBetweenFailuresTest(exceptions: Exceptions, model: NullModel): TestResult {
  if (exceptions.days.length === 0) return notDefined(NO_EXCEPTION);
  const scant = shortfall(exceptions, FEWEST_FOR_CLUSTERING);
  const statistic = betweenFailuresStatistic(exceptions);
  const degreesOfFreedom = exceptions.days.length + 1;
  const simulated = model
    .shared(betweenFailuresExtremity)
    .pValue(betweenFailuresExtremity(exceptions), 'upper');
  if (simulated === null) return judge({ statistic, degreesOfFreedom, pValue: null }, scant);
  return chiSquaredTest(statistic, degreesOfFreedom, simulated, scant);
}

/**
 * Christoffersen and Pelletier's (2004) ratio of a Weibull to an exponential law of the days between
 * exceptions. The spells before the first and after the last are censored. With the scale concentrated
 * out, the log-likelihood of k whole spells is k·ln b − k·ln ΣDᵇ + b·Σ ln D, which is concave in b.
 */
function weibullStatistic({ days, size }: Exceptions): number {
  const whole = days.length - 1;
  if (whole < 1) return NaN;
  const logs: number[] = [];
  for (let i = 0; i < whole; i++) logs.push(Math.log(days[i + 1] - days[i]));
  const sumOfLogs = logs.reduce((sum, log) => sum + log, 0);
  if (days[0] > 0) logs.push(Math.log(days[0] + 1));
  if (days[whole] < size - 1) logs.push(Math.log(size - 1 - days[whole]));

  function profile(shape: number) {
    let [sum, first, second] = [0, 0, 0];
    for (const log of logs) {
      const power = Math.exp(shape * log);
      sum += power;
      first += power * log;
      second += power * log * log;
    }
    const slope = whole / shape + sumOfLogs - (whole * first) / sum;
    const curvature = whole * (1 / shape ** 2 + second / sum - (first / sum) ** 2);
    return { shape, value: whole * Math.log(shape / sum) + shape * sumOfLogs, step: slope / curvature };
  }

  const exponential = profile(1);
  let best = exponential;
  for (let iteration = 0; iteration < 60; iteration++) {
    const shape = Math.min(
      SHAPE_BOUNDS[1],
      Math.max(SHAPE_BOUNDS[0], best.shape / 2, best.shape + best.step),
    );
    if (Math.abs(shape - best.shape) < 1e-6) break;
    best = profile(shape);
  }
  return likelihoodRatio(best.value, exponential.value);
}

export function durationTest(exceptions: Exceptions, model: NullModel): TestResult {
  if (exceptions.days.length < 2)
    return notDefined('It takes two exceptions to measure the time between them.');
  const scant = shortfall(exceptions, FEWEST_FOR_WEIBULL);
  return chiSquaredTest(weibullStatistic(exceptions), 1, model.shared(weibullStatistic), scant);
}
