import type { TestResult } from '#shared/domain/backtest.ts';
import { isConstant, sampleOf } from '../sample.ts';
import { FEWEST_FOR_CLUSTERING } from './coverage.ts';
import type { Exceptions } from './exceptions.ts';
import { chiSquaredTest, notDefined, shortfall } from './outcomes.ts';
import type { NullModel } from './null-model.ts';

const LAGS = 4;
/** After the constant: the lags, then the VaR, then the response. */
const VAR_COLUMN = LAGS;
const RESPONSE = LAGS + 1;
const COLUMNS = LAGS + 2;
/** A column is dependent once less than this is left of its sum of squares, which starts near 1 or above. */
const RANK_TOLERANCE = 1e-9;

/** The statistic as the sum of what each kind of regressor adds, in this order. */
export interface DynamicQuantileParts {
  /** The constant: too many or too few exceptions. */
  rate: number;
  /** The lags: one exception brings on another. */
  clustering: number;
  /** The VaR: exceptions are likelier when it is low, or when it is high. */
  level: number;
  rank: number;
}

/** The VaR of the regression's rows, centred and of unit length; zeros where it is constant. */
function standardised(valueAtRisk: Float64Array): Float64Array {
  const rows = sampleOf(valueAtRisk.subarray(LAGS));
  if (isConstant(rows)) return new Float64Array(valueAtRisk.length);
  const length = rows.moments.sd * Math.sqrt(rows.values.length - 1);
  return valueAtRisk.map((value) => (value - rows.moments.mean) / length);
}

const columnOf = (lag: number) => (lag === 0 ? RESPONSE : lag - 1);
/** Products are kept in the upper triangle. */
const at = (one: number, other: number) => (one < other ? one * COLUMNS + other : other * COLUMNS + one);

/** An exception on `day` is a hit at lag k in row day + k, where the regression has that row. */
function gather(
  { days, size }: Exceptions,
  level: Float64Array,
  sums: Float64Array,
  products: Float64Array,
): void {
  sums.fill(0);
  products.fill(0);
  for (let lag = 0; lag <= LAGS; lag++) {
    let count = 0;
    let withLevel = 0;
    for (let i = 0; i < days.length; i++) {
      const row = days[i] + lag;
      if (row < LAGS || row >= size) continue;
      count++;
      withLevel += level[row];
    }
    const column = columnOf(lag);
    sums[column] = products[at(column, column)] = count;
    products[at(column, VAR_COLUMN)] = withLevel;
  }
  for (let i = 1; i < days.length; i++) {
    for (let earlier = i - 1; earlier >= 0 && days[i] - days[earlier] <= LAGS; earlier--) {
      const last = Math.min(days[earlier] + LAGS, size - 1);
      for (let row = Math.max(days[i], LAGS); row <= last; row++) {
        products[at(columnOf(row - days[i]), columnOf(row - days[earlier]))]++;
      }
    }
  }
}

/** Takes the constant out of the products, and then each regressor in turn that the earlier ones do not span. */
function sweepInPlace(
  { size, p }: Exceptions,
  sums: Float64Array,
  products: Float64Array,
): DynamicQuantileParts {
  const rows = size - LAGS;
  const variance = p * (1 - p);
  for (let one = 0; one < COLUMNS; one++) {
    for (let other = one; other < COLUMNS; other++)
      products[at(one, other)] -= (sums[one] * sums[other]) / rows;
  }
  const parts = {
    rate: (sums[RESPONSE] - rows * p) ** 2 / rows / variance,
    clustering: 0,
    level: 0,
    rank: 1,
  };
  for (let column = 0; column < RESPONSE; column++) {
    const pivot = products[at(column, column)];
    if (pivot <= RANK_TOLERANCE * Math.max(1, sums[column])) continue;
    const explained = products[at(column, RESPONSE)] ** 2 / pivot / variance;
    if (column === VAR_COLUMN) parts.level = explained;
    else parts.clustering += explained;
    parts.rank++;
    for (let one = column + 1; one < RESPONSE; one++) {
      const share = products[at(column, one)] / pivot;
      for (let other = one; other < COLUMNS; other++)
        products[at(one, other)] -= share * products[at(column, other)];
    }
  }
  return parts;
}

/**
 * Engle and Manganelli's (2004) regression of hit − p on a constant, four lagged hits and the day's VaR.
 * Cross-products are gathered from the exceptions alone, so that thousands of simulated paths are cheap.
 */
export function dynamicQuantileRegression(
  valueAtRisk: Float64Array,
): (exceptions: Exceptions) => DynamicQuantileParts {
  const level = standardised(valueAtRisk);
  const levelSquared = Number(level.some((value) => value !== 0));
  const sums = new Float64Array(COLUMNS);
  const products = new Float64Array(COLUMNS * COLUMNS);
  return (exceptions) => {
    gather(exceptions, level, sums, products);
    products[at(VAR_COLUMN, VAR_COLUMN)] = levelSquared;
    return sweepInPlace(exceptions, sums, products);
  };
}

export function dynamicQuantileStatistic({ rate, clustering, level }: DynamicQuantileParts): number {
  return rate + clustering + level;
}

export function dynamicQuantileTest(
  exceptions: Exceptions,
  valueAtRisk: Float64Array,
  model: NullModel,
): { result: TestResult; parts: DynamicQuantileParts | null } {
  if (exceptions.size <= LAGS) {
    return { result: notDefined(`Too few days: the first ${LAGS} only supply the lags.`), parts: null };
  }
  const regress = dynamicQuantileRegression(valueAtRisk);
  const parts = regress(exceptions);
  const distribution = model.simulate((path) => dynamicQuantileStatistic(regress(path)));
  const scant = shortfall(exceptions, FEWEST_FOR_CLUSTERING);
  return { parts, result: chiSquaredTest(dynamicQuantileStatistic(parts), parts.rank, distribution, scant) };
}
