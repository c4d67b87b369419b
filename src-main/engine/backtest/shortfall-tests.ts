import type { TestResult } from '#shared/domain/backtest.ts';
import type { Exceptions } from './exceptions.ts';
import { notDefined, shortfall, simulatedTest } from './outcomes.ts';
import { NullDistribution, type NullModel } from './null-model.ts';
import { cellOf, type TailShape } from './tail-shape.ts';

/** The fewest exceptions whose mean size says anything. */
const FEWEST_FOR_SEVERITY = 5;

export type ShortfallTests = Record<'acerbiSzekelyZ1' | 'acerbiSzekelyZ2' | 'mcNeilFrey', TestResult>;

/** Sums over the exceptions of loss/ES − 1, which a right ES makes zero on average. */
interface Residuals {
  count: number;
  sum: number;
  sumOfSquares: number;
}

/** Acerbi and Székely (2014), first test: the size of the exceptions, given that they happened. */
const z1 = ({ count, sum }: Residuals) => (count === 0 ? NaN : -sum / count);

/** Their second test: size and number together. Both are negative where the ES is too low. */
const z2 = ({ count, sum }: Residuals, expected: number) => 1 - (count + sum) / expected;

/** McNeil and Frey's (2000) t statistic, with the day's ES as the scale, since not every method has a σ. */
function studentised({ count, sum, sumOfSquares }: Residuals): number {
  const spread = sumOfSquares - (sum * sum) / count;
  if (count < 2 || spread <= 1e-12 * sumOfSquares) return NaN;
  return sum / count / Math.sqrt(spread / (count - 1) / count);
}

/** The cell of the tail in which each simulated exception falls, which is the same for every method. */
const tailCells = new WeakMap<NullModel, Uint8Array[]>();

function residualsOn({ days, size }: Exceptions, cells: Uint8Array, shapes: TailShape[]): Residuals {
  const shapesPerDay = shapes.length / size;
  let sum = 0;
  let sumOfSquares = 0;
  for (let i = 0; i < cells.length; i++) {
    const residual = shapes[(days[i] * shapesPerDay) | 0][cells[i]] - 1;
    sum += residual;
    sumOfSquares += residual * residual;
  }
  return { count: cells.length, sum, sumOfSquares };
}

function simulatedResiduals(model: NullModel, shapes: TailShape[]): Residuals[] {
  const cells =
    tailCells.get(model) ??
    model.paths.map(({ depths }) => new Uint8Array(depths.length).map((_, index) => cellOf(depths[index])));
  tailCells.set(model, cells);
  return model.paths.map((path, index) => residualsOn(path, cells[index], shapes));
}

export function noShortfallTests(reason: string): ShortfallTests {
  const result = notDefined(reason);
  return { acerbiSzekelyZ1: result, acerbiSzekelyZ2: result, mcNeilFrey: result };
}

/**
 * The three tests of the ES itself, each one-sided against an ES that is too low. `ratios` are loss over
 * ES on the exceptions; `shapes` are the forecasts' tails, oldest first, from which a right model draws.
 */
export function shortfallTests(
  exceptions: Exceptions,
  ratios: number[],
  shapes: TailShape[],
  model: NullModel,
): ShortfallTests {
  const observed: Residuals = {
    count: ratios.length,
    sum: ratios.reduce((sum, ratio) => sum + ratio - 1, 0),
    sumOfSquares: ratios.reduce((sum, ratio) => sum + (ratio - 1) ** 2, 0),
  };
  const simulated = shapes.length > 0 ? simulatedResiduals(model, shapes) : [];

  function test(statistic: (residuals: Residuals) => number, tail: 'lower' | 'upper', fewest: number) {
    const scant = shortfall(exceptions, fewest);
    const value = statistic(observed);
    if (Number.isNaN(value)) return notDefined(scant ?? 'Every exception is the same multiple of its ES.');
    const distribution = new NullDistribution(simulated.map(statistic));
    if (!scant && distribution.pValue(value, tail) === null)
      return {
        ...notDefined('The forecasts have too little spread beyond their VaR to simulate this test.'),
        statistic: value,
      };
    return simulatedTest(value, distribution, tail, scant);
  }

  return {
    acerbiSzekelyZ1: test(z1, 'lower', FEWEST_FOR_SEVERITY),
    acerbiSzekelyZ2: test((residuals) => z2(residuals, exceptions.size * exceptions.p), 'lower', 0),
    mcNeilFrey: test(studentised, 'upper', FEWEST_FOR_SEVERITY),
  };
}
