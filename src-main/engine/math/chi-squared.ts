import { gammaQ } from './special.ts';

/** P(χ² > x): the p-value of a statistic. */
export function chiSquaredUpperTail(x: number, df: number): number {
  return gammaQ(df / 2, x / 2);
}
