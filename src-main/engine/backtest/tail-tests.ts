import type { TestResult } from '#shared/domain/backtest.ts';
import { normalLogCdf, normalQuantile } from '../math/normal.ts';
import { HALF_LOG_TWO_PI } from '../math/special.ts';
import { likelihoodRatio } from './exceptions.ts';
import { notDefined, shortfall, simulatedTest } from './outcomes.ts';
import type { Path, NullModel } from './null-model.ts';

/** The days whose P&L fell in the forecast's lowest p, from the distribution function at each day's P&L. */
export function tailPath(pit: Float64Array, p: number): Path {
  const days: number[] = [];
  for (let day = 0; day < pit.length; day++) if (pit[day] < p) days.push(day);
  return { size: pit.length, p, days, depths: days.map((day) => pit[day] / p) };
}

/** Du and Escanciano's (2017) unconditional test: the mean cumulative violation against its p/2. */
function cumulativeViolationStatistic({ size, p, depths }: Path): number {
  let sum = 0;
  for (let i = 0; i < depths.length; i++) sum += 1 - depths[i];
  return (Math.sqrt(size) * (sum / size - p / 2)) / Math.sqrt(p * (1 / 3 - p / 4));
}

export function duEscancianoTest(path: Path, model: NullModel): TestResult {
  const distribution = model.shared(cumulativeViolationStatistic);
  return simulatedTest(cumulativeViolationStatistic(path), distribution, 'both', shortfall(path));
}

/**
 * Berkowitz's (2001) tail test: normal scores, censored at the VaR, against a normal of free mean and
 * spread. In Olsen's parameters, mean/σ and 1/σ, the log-likelihood is concave, so Newton's method serves.
 * NaN where the likelihood has no maximum: every day in the tail, and all at one depth.
 */
function censoredNormalStatistic({ size, p, depths }: Path): number {
  const count = depths.length;
  const censored = size - count;
  if (count === 0) return -2 * size * Math.log1p(-p);
  const cut = normalQuantile(p);
  let [sum, sumOfSquares] = [0, 0];
  for (let i = 0; i < count; i++) {
    const score = normalQuantile(p * depths[i]);
    sum += score;
    sumOfSquares += score * score;
  }
  if (censored === 0 && sumOfSquares - (sum * sum) / count <= 1e-12 * sumOfSquares) return NaN;

  const logLikelihood = (shift: number, precision: number) =>
    count * Math.log(precision) -
    0.5 * (precision * precision * sumOfSquares - 2 * precision * shift * sum + count * shift * shift) +
    censored * normalLogCdf(shift - precision * cut);

  let [shift, precision] = [0, 1];
  const restricted = logLikelihood(shift, precision);
  let best = restricted;
  for (let iteration = 0; iteration < 100; iteration++) {
    const margin = shift - precision * cut;
    const mills = Math.exp(-0.5 * margin * margin - HALF_LOG_TWO_PI - normalLogCdf(margin));
    const bend = censored * mills * (mills + margin);
    const byShift = precision * sum - count * shift + censored * mills;
    const byPrecision = count / precision - precision * sumOfSquares + shift * sum - censored * mills * cut;
    const shiftCurvature = count + bend;
    const precisionCurvature = count / precision ** 2 + sumOfSquares + bend * cut * cut;
    const cross = -sum - bend * cut;
    const determinant = shiftCurvature * precisionCurvature - cross * cross;
    const shiftStep = (precisionCurvature * byShift - cross * byPrecision) / determinant;
    const precisionStep = (shiftCurvature * byPrecision - cross * byShift) / determinant;
    if (!(shiftStep * byShift + precisionStep * byPrecision > 1e-10)) break;

    let share = 1;
    while (
      share > 1e-9 &&
      !(logLikelihood(shift + share * shiftStep, precision + share * precisionStep) > best)
    )
      share /= 2;
    if (share <= 1e-9) break;
    shift += share * shiftStep;
    precision += share * precisionStep;
    best = logLikelihood(shift, precision);
  }
  return likelihoodRatio(best, restricted);
}

/**
 * A loss beyond everything that a bounded law allows has no normal score. It takes `leastProbability`,
 * the finest that the law's window can resolve.
 */
export function berkowitzTest(path: Path, leastProbability: number, model: NullModel): TestResult {
  const floor = Math.min(0.5, leastProbability / path.p);
  const depths = Array.from(path.depths, (depth) => (depth * path.p > 0 ? depth : floor));
  const statistic = censoredNormalStatistic({ ...path, depths });
  if (Number.isNaN(statistic)) return notDefined('Every day lies at one and the same depth in the tail.');
  return simulatedTest(statistic, model.shared(censoredNormalStatistic), 'upper', shortfall(path));
}
