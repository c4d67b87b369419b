import type { SampleSummary } from '#shared/domain/lab.ts';
import { leastSquares } from '../math/least-squares.ts';
import { normalCdf } from '../math/normal.ts';

const FEWEST_VALUES = 10;
/** The constant and the lagged level. */
const FIXED_COLUMNS = 2;

/** MacKinnon's (1994) approximation for one series with a constant: Φ of a polynomial in the statistic. */
export function dickeyFullerPValue(tau: number): number {
  if (tau < -18.83) return 0;
  if (tau > 2.74) return 1;
  return normalCdf(
    tau <= -1.61
      ? 2.1659 + tau * (1.4412 + tau * 0.038269)
      : 1.7339 + tau * (0.93202 - tau * (0.12745 + tau * 0.010368)),
  );
}

/** Regresses each change on a constant, the level before it and the `lags` changes before it. */
function regression(values: Float64Array, changes: Float64Array, lags: number) {
  const response = changes.subarray(lags);
  const columns = [response.map(() => 1), values.subarray(lags, -1)];
  for (let lag = 1; lag <= lags; lag++) columns.push(changes.subarray(lags - lag, -lag));
  return { ...leastSquares(columns, response), rows: response.length };
}

/** By BIC, with every candidate fitted to the same days. */
function bestLags(values: Float64Array, changes: Float64Array): number {
  const size = values.length;
  const most = Math.min(Math.floor(12 * (size / 100) ** 0.25), Math.floor(size / 2) - FIXED_COLUMNS - 1);
  const { explained, residualSumOfSquares, rows } = regression(values, changes, most);
  let best = { lags: most, bic: Infinity };
  for (let lags = most, unexplained = residualSumOfSquares; lags >= 0; lags--) {
    const bic = rows * Math.log(unexplained) + lags * Math.log(rows);
    if (bic <= best.bic) best = { lags, bic };
    unexplained += explained[FIXED_COLUMNS + lags - 1];
  }
  return best.lags;
}

/** The augmented Dickey-Fuller test with a constant. A small p-value says that the series does not wander. */
export function augmentedDickeyFuller(values: Float64Array): SampleSummary['adf'] {
  const without = (reason: string) => ({ statistic: null, pValue: null, lags: null, reason });
  if (values.length < FEWEST_VALUES) return without(`The test needs at least ${FEWEST_VALUES} values.`);
  const changes = values.subarray(1).map((value, i) => value - values[i]);
  const lags = bestLags(values, changes);
  const fit = regression(values, changes, lags);
  if (!fit.independent[1] || fit.residualSumOfSquares <= 1e-20 * fit.fittedSumOfSquares) {
    return without('The values follow an exact pattern, so there is nothing to test.');
  }
  const variance = fit.residualSumOfSquares / (fit.rows - fit.rank);
  const statistic = fit.coefficients[1] / Math.sqrt(variance * fit.varianceFactors[1]);
  return { statistic, pValue: dickeyFullerPValue(statistic), lags };
}
