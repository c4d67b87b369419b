import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { KendallCounts } from '../../../src-main/engine/monte-carlo/kendall.ts';
import {
  choleskyLoadings,
  correlationOf,
  repairedLoadings,
  scoreLoadings,
  squaredLoadings,
} from '../../../src-main/engine/monte-carlo/loadings.ts';
import { RankedWindow } from '../../../src-main/engine/monte-carlo/ranks.ts';
import { WeightedLaw } from '../../../src-main/engine/monte-carlo/weighted-law.ts';
import { modelOf } from '../factor-models.ts';
import { inventReturns } from './models.ts';

const check = (property) => fc.assert(property, { seed: 1, numRuns: 60 });

/** τ-b straight from its definition. */
function naiveTau(x, y) {
  const net = (a, b) =>
    a.reduce(
      (sum, _, i) => sum + a.reduce((row, __, j) => row + Math.sign(a[i] - a[j]) * Math.sign(b[i] - b[j]), 0),
      0,
    );
  return net(x, y) / Math.sqrt(net(x, x) * net(y, y)) || 0;
}

/** Twice the mean rank from 0, straight from its definition. */
function naiveRanks(values) {
  const count = (isCounted) => values.filter(isCounted).length;
  return {
    sorted: Float64Array.from(values, (value) => value + 0).sort(),
    doubledRanks: Int32Array.from(values, (x) => count((y) => y < x) + count((y) => y <= x) - 1),
  };
}

test('sliding ranks and Kendall counts equal the definitions, with any ties', () => {
  const values = [fc.constantFrom(-2, -1, -0, 0, 1, 2, 3), fc.integer({ min: -500, max: 500 })];
  const series = fc.oneof(...values.map((value) => fc.array(value, { minLength: 90, maxLength: 90 })));
  check(
    fc.property(series, series, fc.integer({ min: 2, max: 70 }), (x, y, days) => {
      const model = modelOf([x, y]);
      const window = new RankedWindow({ model, start: 0, end: days });
      const counts = new KendallCounts(window);
      for (let start = 0; start < 20; start++) {
        const end = start + days;
        expect(counts.tau(0, 1)).toBeCloseTo(naiveTau(x.slice(start, end), y.slice(start, end)), 13);
        const ranksIn = (ranked) => [0, 1].map((factor) => ranked.ranksOf(factor));
        const defined = (from) => [x, y].map((all) => naiveRanks(all.slice(from, from + days)));
        // Ranks that are not asked for on some days catch up.
        if (start % 5 < 3) {
          expect(ranksIn(window)).toEqual(defined(start));
          expect(ranksIn(new RankedWindow({ model, start, end }))).toEqual(defined(start));
          expect(ranksIn(new RankedWindow({ model, start: 20, end: 20 + days }, window))).toEqual(
            defined(20),
          );
        }
        counts.slideOneDay(window);
        window.slideOneDay();
      }
    }),
  );
});

test('selection gives the law that sorting does', () => {
  const coarseness = fc.constantFrom(0.5, 20, 1e6);
  const tail = fc.constantFrom(1e-9, 1e-4, 0.01, 0.3, 0.97, 1);
  check(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 6000 }), coarseness, tail, (seed, size, steps, p) => {
      const random = createRandom(seed);
      const values = new Float32Array(size).map(() => Math.round(steps * random.normal()) / steps + 0);
      const raw = new Float64Array(size).map(() => random.uniform() ** 3);
      const total = raw.reduce((sum, weight) => sum + weight);
      const weights = raw.map((weight) => weight / total);

      let left = p;
      let sum = 0;
      let edge;
      for (const draw of [...values.keys()].sort((a, b) => values[a] - values[b])) {
        edge = values[draw];
        sum += Math.min(left, weights[draw]) * edge;
        if ((left -= weights[draw]) <= 0) break;
      }
      const law = new WeightedLaw(values, weights, 3);
      expect(law.quantile(p)).toBe(3 * edge);
      expect(law.tailMean(p)).toBeCloseTo((3 * sum) / p, 9);
      expect(law.cdf(3 * edge)).toBeGreaterThan(p - 1e-12);
      expect(law.cdf(3 * edge - 1e-6)).toBeLessThan(p + 1e-12);
    }),
  );
});

test('squared loadings keep the correlations of the scores, also of repeated factors', () => {
  check(
    fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 8 }),
      fc.integer({ min: 2, max: 30 }),
      (seed, factors, days) => {
        const distinct = inventReturns({ factors, days, seed });
        const columns = [distinct[0].map((value) => -2 * value), ...distinct];
        const wide = scoreLoadings(columns.length, days, (scores, factor) => scores.set(columns[factor]));
        const square = squaredLoadings(wide);
        expect(correlationOf(wide, 0, 1)).toBeCloseTo(-1, 5);
        for (const row of columns.keys()) {
          for (const column of columns.keys()) {
            expect(correlationOf(square, row, column)).toBeCloseTo(correlationOf(wide, row, column), 5);
          }
        }
      },
    ),
  );
});

test("an indefinite matrix is repaired as in Rebonato and Jäckel's example", () => {
  const matrix = Float64Array.of(1, 0.9, 0.7, 0.9, 1, 0.3, 0.7, 0.3, 1);
  expect(choleskyLoadings(matrix, 3)).toBeNull();
  const repaired = repairedLoadings(matrix, 3);
  expect(correlationOf(repaired, 0, 1)).toBeCloseTo(0.894024, 5);
  expect(correlationOf(repaired, 0, 2)).toBeCloseTo(0.696319, 5);
  expect(correlationOf(repaired, 1, 2)).toBeCloseTo(0.300969, 5);
});
