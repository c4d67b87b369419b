/** Within this, the first term that the series leaves out is below rounding. */
const SERIES_REACH = 1 / 16;

/** eˣ − 1, several times as fast as `Math.expm1` for the small x of a day's move, and as exact. */
export function quickExpm1(x: number): number {
  if (!(x < SERIES_REACH && x > -SERIES_REACH)) return Math.expm1(x);
  const square = x * x;
  const low = 1 / 2 + x * (1 / 6) + square * (1 / 24 + x * (1 / 120));
  const high = 1 / 720 + x * (1 / 5040) + square * (1 / 40_320 + x * (1 / 362_880));
  return x + square * (low + square * square * high);
}
