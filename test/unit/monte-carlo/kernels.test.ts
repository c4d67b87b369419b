import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { kernelFiles, stampOf } from '../../../scripts/lib/kernels.mjs';
import { normalCdf, normalQuantile } from '../../../src-main/engine/math/normal.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { studentTQuantile } from '../../../src-main/engine/math/student-t.ts';
import { fitCopula } from '../../../src-main/engine/monte-carlo/copula.ts';
import { designFor } from '../../../src-main/engine/monte-carlo/design.ts';
import { FactorFitter } from '../../../src-main/engine/monte-carlo/factor-fitter.ts';
import { PLAIN_KERNELS } from '../../../src-main/engine/monte-carlo/kernels/plain.ts';
import { builds } from '../../../src-main/engine/monte-carlo/kernels/simd.generated.ts';
import { createSimdKernels } from '../../../src-main/engine/monte-carlo/kernels/simd.ts';
import { scoreLoadings } from '../../../src-main/engine/monte-carlo/loadings.ts';
import { marginCurve } from '../../../src-main/engine/monte-carlo/margin-curve.ts';
import { RankedWindow, scoresByDoubledRank } from '../../../src-main/engine/monte-carlo/ranks.ts';
import { scoreTable } from '../../../src-main/engine/monte-carlo/score-table.ts';
import { Sieve } from '../../../src-main/engine/monte-carlo/sieve.ts';
import { simulatedBookOf } from '../../../src-main/engine/monte-carlo/simulated-book.ts';
import { workspaceFor } from '../../../src-main/engine/monte-carlo/workspace.ts';
import { modelOf, position } from '../factor-models.ts';
import { inventReturns, simulate, wholeWindow } from './models.ts';

const simd = createSimdKernels();

function expectClose(actual, expected, relative, absolute) {
  const excess = expected.map((value, i) => Math.abs(actual[i] - value) - relative * Math.abs(value));
  expect(Math.max(...excess)).toBeLessThanOrEqual(absolute);
}

/** Runs `use` on each twin, with the same random numbers in its arrays. */
function onBoth(use, columns = 6, patterns = 1, fast = simd) {
  return [fast, PLAIN_KERNELS].map((kernels) => {
    const space = workspaceFor(kernels, 4, columns, patterns);
    const random = createRandom(3);
    const fill = (array, scale) => array.set(array.map(() => scale * random.normal()));
    fill(space.loadings, 32_767 / 4 / Math.sqrt(columns));
    fill(space.normals, 4096);
    for (const array of [space.products, space.leads, space.spreads, space.pnl, ...space.moves])
      fill(array, 3);
    return use(kernels, space).slice();
  });
}

test('the committed WebAssembly was compiled from the present source', () => {
  expect(kernelFiles()).not.toEqual([]);
  for (const { source, target } of kernelFiles()) {
    expect(readFileSync(target, 'utf8').split(/\r?\n/)[0]).toBe(stampOf(source));
  }
});

describe('each SIMD kernel agrees with its plain twin', () => {
  test.each([1, 2, 23, 500])('multiply, with %i columns', (columns) => {
    const twins = onBoth((kernels, { products, loadingGroups, normals }) => {
      kernels.multiply(products, loadingGroups[0], normals, 1);
      return products;
    }, columns);
    expectClose(...twins, 3e-7, 0);
  });

  test.each([200, 251, 500])('multiply under eight patterns of signs, with %i columns', (columns) => {
    const twins = onBoth(
      (kernels, { products, loadingGroups, normals }) => {
        kernels.multiply(products, loadingGroups[0], normals, 8);
        return products;
      },
      columns,
      8,
    );
    expectClose(...twins, 3e-7, 2e-7);
  });

  test.each([3, 4.9, 100, Infinity].flatMap((degrees) => builds.map((_, build) => [degrees, build])))(
    'addMargin, for %f degrees of freedom, in build %i',
    (degrees, build) => {
      const use = (kernels, { pnl, moves, curves: [curve] }) => {
        curve.set(marginCurve(degrees));
        pnl.set([0, -0, 8, -8, 1e30, -1e30]);
        kernels.addMargin(pnl, moves[1], pnl, curve, 0.5, 2);
        return pnl;
      };
      expectClose(...onBoth(use, 6, 1, createSimdKernels([builds[build]])), 3e-6, 1e-6);
    },
  );

  test.each([10, 11, 250, 501].flatMap((days) => builds.map((_, build) => [days, build])))(
    'describe, scoreRow and slide, on %i days with ties and a constant factor, in build %i',
    (days, build) => {
      const [smooth, other] = inventReturns({ factors: 2, days: days + 7 });
      const columns = [smooth, other.map((move) => Math.round(200 * move) / 200), smooth.map(() => 0.01)];
      const windowFrom = (start) => new RankedWindow({ model: modelOf(columns), start, end: start + days });
      const scores = scoresByDoubledRank(days, normalQuantile);
      const [fast, plain] = [createSimdKernels([builds[build]]), PLAIN_KERNELS].map(
        (kernels) => new FactorFitter(kernels, days),
      );
      for (const [factor, returns] of columns.entries()) {
        const ranking = windowFrom(7).ranksOf(factor);
        for (const fitter of [fast, plain]) {
          const slid = fitter.hold(windowFrom(0).ranksOf(factor));
          fitter.slide(returns, 0, 7);
          expect(slid).toMatchObject(ranking);
        }
        const { mean, sd, tailIndex } = plain.describe(ranking.sorted);
        expect(fast.describe(ranking.sorted)).toEqual({
          mean: expect.closeTo(mean, 15),
          sd: sd === 0 ? 0 : expect.closeTo(sd, 15),
          tailIndex: Number.isNaN(tailIndex) ? NaN : expect.closeTo(tailIndex, 11),
        });
        // The row is in whole numbers, so the kernel is held to the exact row, which either twin must round.
        const exact = scoreLoadings(1, days, (target) => windowFrom(7).writeScores(target, factor, scores));
        const inUnits = Array.from(exact.values, (value) => 32_767 * value);
        for (const fitter of [fast, plain]) expectClose(fitter.scoreRow(scores), inUnits, 2e-7, 0.5);
      }
    },
  );

  test.each([1, 6, 23, 500])('addRow and dot, with %i columns', (columns) => {
    const twins = onBoth((kernels, { direction, loadingRows }) => {
      direction.set(direction.map((_, k) => Math.cos(k)));
      kernels.addRow(direction, loadingRows[0], -0.3);
      return [kernels.dot(loadingRows[1], loadingRows[2]), ...direction];
    }, columns);
    expectClose(...twins, 0, 0);
  });

  test('combine', () => {
    const twins = onBoth((kernels, { dayMove, productRows, leads, spreads }) => {
      kernels.combine(dayMove, productRows[1], leads, spreads, -0.7);
      return dayMove;
    });
    expectClose(...twins, 3e-7, 2e-6);
  });

  test('lookUpInPlace', () => {
    const table = scoreTable(4);
    const twins = onBoth((kernels, { pnl, scoreNodes }) => {
      const values = scoreNodes.subarray(0, table.values.length);
      values.set(table.values);
      pnl.set([0, -0, 8, -8, 1e30, -1e30]);
      kernels.lookUpInPlace(pnl, { ...table, values });
      return pnl;
    });
    expectClose(...twins, 3e-6, 1e-6);
  });

  test('expm1InPlace', () => {
    const twins = onBoth((kernels, { pnl }) => {
      pnl.set([0, 1e-9, -1e-9, 1e-3, -1e30]);
      kernels.expm1InPlace(pnl);
      return pnl;
    });
    expectClose(...twins, 1e-5, 0);
  });

  test('widen', () => {
    const twins = onBoth((kernels, { wideMove, moves }) => {
      kernels.widen(wideMove, moves[2]);
      return wideMove;
    });
    expectClose(...twins, 0, 0);
  });

  test('accumulate', () => {
    const twins = onBoth((kernels, { pnl, moves }) => {
      kernels.accumulate(pnl, moves[0], moves[3], { price: 0.3, rate: -0.2, cross: 0.1 });
      return pnl;
    });
    expectClose(...twins, 3e-7, 1e-6);
  });

  test.each([3, 2048, 5001])('sift, through %i draws', (count) => {
    const random = createRandom(4);
    const values = new Float32Array(count).map(() => Math.round(4 * random.normal()) / 4);
    const weights = new Float64Array(count).map(() => random.uniform());
    const [fast, plain] = [createSimdKernels(), PLAIN_KERNELS].map((kernels) =>
      new Sieve(kernels).sift(values, weights, -0.5, 0.25),
    );
    expect(fast.between).toEqual(plain.between);
    expectClose([fast.weight, fast.sum], [plain.weight, plain.sum], 1e-13, 0);
  });

  test('a whole simulation, draw by draw', () => {
    const shares = Array.from({ length: 7 }, (_, factor) => position(1 / 7, factor));
    const model = modelOf(inventReturns({ factors: 7, days: 100 }), [
      ...shares,
      position(-0.5, 1, 6, 'future'),
    ]);
    const book = simulatedBookOf(model);
    const context = { horizon: 2, draws: 1100, zeroMean: false, slopes: book.slopes };
    const { joint, steps } = fitCopula('t', wholeWindow(model), context);
    const twins = [simd, PLAIN_KERNELS].map(
      (kernels) => simulate({ joint, steps, book, design: designFor(1, 1100), kernels }).values,
    );
    expectClose(...twins, 1e-4, 1e-7);
  });
});

describe.each([3, 3.07, 4.9, 11, 70, 100])(
  'against the exact quantiles of %f degrees of freedom',
  (degrees) => {
    const upTo = (largest) => Float32Array.from({ length: 200 }, (_, i) => -0.013 - (largest * i) / 200);
    const quantiles = (scores) => scores.map((score) => studentTQuantile(normalCdf(score), degrees));

    test.each([
      [5, 1e-4],
      [8, 1e-2],
    ])('a margin is right up to a score of %i, within %f', (largest, error) => {
      const found = upTo(largest);
      PLAIN_KERNELS.addMargin(found, new Float32Array(found.length), found, marginCurve(degrees), 0, 1);
      expectClose(found, quantiles(upTo(largest)), error, 0);
      expect(found.every((quantile, i) => i === 0 || quantile < found[i - 1])).toBe(true);
    });

    test('the table leads back to the normal score', () => {
      const back = quantiles(upTo(5));
      PLAIN_KERNELS.lookUpInPlace(back, scoreTable(degrees));
      expectClose(back, upTo(5), 1e-5, 1e-5);
    });
  },
);
