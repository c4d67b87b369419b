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
import { RankedWindow, scoresByDoubledRank } from '../../../src-main/engine/monte-carlo/ranks.ts';
import { Sieve } from '../../../src-main/engine/monte-carlo/sieve.ts';
import { simulatedBookOf } from '../../../src-main/engine/monte-carlo/simulated-book.ts';
import { marginTable, scoreTable } from '../../../src-main/engine/monte-carlo/tables.ts';
import { workspaceFor } from '../../../src-main/engine/monte-carlo/workspace.ts';
import { modelOf, position } from '../factor-models.ts';
import { inventReturns, simulate, wholeWindow } from './models.ts';

const simd = createSimdKernels();

function expectClose(actual, expected, relative, absolute) {
  const excess = expected.map((value, i) => Math.abs(actual[i] - value) - relative * Math.abs(value));
  expect(Math.max(...excess)).toBeLessThanOrEqual(absolute);
}

/** Runs `use` on each twin, with the same random numbers in its arrays. */
function onBoth(use, columns = 6, patterns = 1) {
  return [simd, PLAIN_KERNELS].map((kernels) => {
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
    const twins = onBoth((kernels, { products, loadings, normals }) => {
      kernels.multiply(products, loadings, normals, 1);
      return products;
    }, columns);
    expectClose(...twins, 3e-7, 0);
  });

  test.each([200, 251, 500])('multiply under eight patterns of signs, with %i columns', (columns) => {
    const twins = onBoth(
      (kernels, { products, loadings, normals }) => {
        kernels.multiply(products, loadings, normals, 8);
        return products;
      },
      columns,
      8,
    );
    expectClose(...twins, 3e-7, 2e-7);
  });

  test.each([3, 4.9, 100])('blend, for %f degrees of freedom', (degrees) => {
    const twins = onBoth((_, { marginTables, margins: [{ values }] }) => {
      marginTables.fill(values, degrees);
      return values;
    });
    expectClose(...twins, 3e-7, 0);
  });

  test.each([10, 11, 250, 501].flatMap((days) => builds.map((_, build) => [days, build])))(
    'describe, scoreRow and slideRanks, on %i days with ties and a constant factor, in build %i',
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
          const slid = windowFrom(0).ranksOf(factor);
          fitter.slide(slid, returns, 0, 7);
          expect(slid).toEqual(ranking);
        }
        const { mean, sd, tailIndex } = plain.describe(ranking.sorted);
        expect(fast.describe(ranking.sorted)).toEqual({
          mean: expect.closeTo(mean, 15),
          sd: sd === 0 ? 0 : expect.closeTo(sd, 15),
          tailIndex: Number.isNaN(tailIndex) ? NaN : expect.closeTo(tailIndex, 11),
        });
        expectClose(
          ...[fast, plain].map((fitter) => fitter.scoreRow(ranking.doubledRanks, scores)),
          2e-7,
          1e-15,
        );
      }
    },
  );

  test.each([1, 23, 500])('addRow and splitRow, with %i columns', (columns) => {
    const twins = onBoth((kernels, { wholeRow, direction, loadingRows }) => {
      wholeRow.set(Array.from({ length: columns }, (_, k) => Math.sin(k + 1) / Math.sqrt(columns)));
      direction.set(direction.map((_, k) => Math.cos(k) / Math.sqrt(4 * columns)));
      kernels.addRow(direction, wholeRow, -0.3);
      const along = kernels.splitRow(loadingRows[1], wholeRow, direction);
      return [along, ...direction, ...loadingRows[1]];
    }, columns);
    expectClose(...twins, 1e-13, 1e-16);
  });

  test('combine', () => {
    const twins = onBoth((kernels, { dayMove, productRows, leads, spreads }) => {
      kernels.combine(dayMove, productRows[1], leads, spreads, -0.7);
      return dayMove;
    });
    expectClose(...twins, 3e-7, 2e-6);
  });

  test.each([marginTable(3.5), scoreTable(4)])('lookUpInPlace, with a bend of $bend', (table) => {
    const twins = onBoth((kernels, { pnl, scoreNodes }) => {
      const values = scoreNodes.subarray(0, table.values.length);
      values.set(table.values);
      pnl.set([0, -0, 8, -8, 1e30, -1e30]);
      kernels.lookUpInPlace(pnl, { ...table, values }, 0.5, 2);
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

describe('the tables agree with the exact quantile functions', () => {
  const scores = Float32Array.from({ length: 200 }, (_, i) => -0.013 - i / 40);
  const quantiles = (degrees) => scores.map((score) => studentTQuantile(normalCdf(score), degrees));

  test.each([3, 3.07, 4.9, 11, 70, 100])('at %f degrees of freedom', (degrees) => {
    const found = scores.slice();
    PLAIN_KERNELS.lookUpInPlace(found, marginTable(degrees), 0, 1);
    expectClose(found, quantiles(degrees), 5e-4, 0);
    const back = quantiles(degrees);
    PLAIN_KERNELS.lookUpInPlace(back, scoreTable(degrees), 0, 1);
    expectClose(back, scores, 1e-5, 1e-5);
  });
});
