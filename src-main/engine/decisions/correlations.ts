import type { Correlations } from '#shared/domain/contributions.ts';
import { normalPdf, normalQuantile } from '../math/normal.ts';
import { ascendingOrder, centred, dot, meanOf, scaled } from '../math/vectors.ts';
import { isConstant, sampleOf } from '../sample.ts';

const WORST_SHARE = 0.1;
const FEWEST_WORST_DAYS = 10;

/** Centred and of length 1, so that a dot product is a correlation; null where the values do not vary. */
function direction(values: Float64Array): Float64Array | null {
  if (isConstant(sampleOf(values))) return null;
  const deviations = centred(values);
  return scaled(1 / Math.sqrt(dot(deviations, deviations)), deviations);
}

function correlationMatrix(series: Float64Array[]): (number | null)[][] {
  const directions = series.map(direction);
  return directions.map((row) =>
    directions.map((column) => row && column && Math.max(-1, Math.min(1, dot(row, column)))),
  );
}

/**
 * Keeping only the lowest share p of a normal book's days removes the share zλ + λ² of its variance, with
 * λ = φ(z)/p, and with it that share of whatever two positions have in common through the book.
 */
function correlationIfNormal(between: number, first: number, second: number, p: number): number {
  const z = normalQuantile(p);
  const ratio = normalPdf(z) / p;
  const removed = z * ratio + ratio * ratio;
  const left = (withBook: number) => 1 - removed * withBook * withBook;
  return (between - removed * first * second) / Math.sqrt(left(first) * left(second));
}

/** Null for fewer than two series, or too few days. The worst days are the tenth on which the book lost most. */
export function correlationsOf(
  ids: string[],
  series: Float64Array[],
  book: Float64Array,
): Correlations | null {
  const worstDayCount = Math.floor(WORST_SHARE * book.length);
  const bookDirection = direction(book);
  if (ids.length < 2 || worstDayCount < FEWEST_WORST_DAYS || !bookDirection) return null;
  const worst = ascendingOrder(book).slice(0, worstDayCount);
  const allDays = correlationMatrix(series);
  const worstDays = correlationMatrix(series.map((values) => Float64Array.from(worst, (day) => values[day])));
  const withBook = series.map(direction).map((unit) => (unit ? dot(unit, bookDirection) : 0));

  const pairs = ids.flatMap((_, row) =>
    ids.slice(0, row).flatMap((_, column) => {
      const [all, bad] = [allDays[row][column], worstDays[row][column]];
      // A hedge's negative correlations would cancel the others' in the average.
      if (all === null || bad === null || withBook[row] <= 0 || withBook[column] <= 0) return [];
      const normal = correlationIfNormal(all, withBook[row], withBook[column], worstDayCount / book.length);
      return [{ allDays: all, worstDays: bad, worstDaysIfNormal: normal }];
    }),
  );
  const mean = (key: keyof (typeof pairs)[number]) => meanOf(pairs.map((pair) => pair[key]));
  const average =
    pairs.length === 0
      ? null
      : {
          allDays: mean('allDays'),
          worstDays: mean('worstDays'),
          worstDaysIfNormal: mean('worstDaysIfNormal'),
        };
  return { ids, allDays, worstDays, worstDayCount, average };
}
