import { normalCdf } from '../math/normal.ts';
import { meanOf } from '../math/vectors.ts';

/**
 * Diebold and Mariano's (1995) test of equal expected loss, two-sided; positive where `losses` are the
 * higher. The variance is Newey and West's, with ⌊n^⅓⌋ lags. Null where the difference never varies.
 */
export function dieboldMariano(
  losses: Float64Array,
  rival: Float64Array,
): { statistic: number; pValue: number } | null {
  const size = losses.length;
  const differences = losses.map((loss, day) => loss - rival[day]);
  const average = meanOf(differences);
  const lags = Math.floor(Math.cbrt(size) + 1e-9);
  let variance = 0;
  for (let lag = 0; lag <= lags; lag++) {
    let sum = 0;
    for (let day = lag; day < size; day++)
      sum += (differences[day] - average) * (differences[day - lag] - average);
    variance += ((lag === 0 ? 1 : 2 * (1 - lag / (lags + 1))) * sum) / size;
  }
  if (!(Math.sqrt(variance) > 1e-12 * meanOf(losses))) return null;
  const statistic = average / Math.sqrt(variance / size);
  return { statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) };
}
