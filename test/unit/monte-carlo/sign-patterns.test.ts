// Draws that share their normals under different signs. The books have no lead, so all their risk goes through them.
import { expect, test } from 'vitest';
import { Design } from '../../../src-main/engine/monte-carlo/design.ts';
import { scoreLoadings } from '../../../src-main/engine/monte-carlo/loadings.ts';
import { samplingError } from '../../../src-main/engine/monte-carlo/sampling-error.ts';
import { simulatedBookOf } from '../../../src-main/engine/monte-carlo/simulated-book.ts';
import { momentsOf } from '../../../src-main/engine/sample.ts';
import { modelOf, position } from '../factor-models.ts';
import { inventReturns, simulate } from './models.ts';

const DAYS = 250;
const SIZES = [1, -0.7, 0.4];
/** The normal law's 99% point, and its mean beyond that. */
const [Z_99, BEYOND_Z_99] = [2.3263478740408408, 2.665214220345808];

const ORDINARY = inventReturns({ factors: 3, days: DAYS });
/** As when a currency's peg breaks. */
const ONE_GREAT_DAY = ORDINARY.map((column, factor) => column.with(77, factor === 0 ? 1 : column[77]));

function lawOf(columns, seed, draws, isByDay = true) {
  const loadings = scoreLoadings(3, DAYS, (target, factor) => target.set(columns[factor]));
  const margins = columns.map((column) => ({ mean: 0, sd: momentsOf(column).sd, degrees: Infinity }));
  const positions = SIZES.map((size, factor) => position(size, factor));
  return simulate({
    joint: { margins, logarithmic: true, loadings: { ...loadings, isByDay }, copulaDegrees: Infinity },
    book: { ...simulatedBookOf(modelOf(columns, positions, 'log')), slopes: new Float64Array(3) },
    design: new Design(seed, draws),
    steps: 1,
  });
}

/** The spread of the VaR over seeds, and the error that the simulations report. */
function errors(columns, isByDay) {
  const laws = Array.from({ length: 150 }, (_, seed) => lawOf(columns, seed, 10_000, isByDay));
  return {
    spread: momentsOf(Float64Array.from(laws, (law) => law.quantile(0.01))).sd,
    reported: Math.sqrt(laws.reduce((sum, law) => sum + samplingError(law, 0.01).var ** 2, 0) / laws.length),
  };
}

const BOOKS = [
  ['ordinary days', ORDINARY],
  ['one great day', ONE_GREAT_DAY],
];

test.each(BOOKS)('on %s, a sum of normals has the VaR and ES of its closed form', (_, columns) => {
  const pnl = columns[0].map((_, day) =>
    SIZES.reduce((sum, size, factor) => sum + size * columns[factor][day], 0),
  );
  const { sd } = momentsOf(pnl);
  const law = lawOf(columns, 1, 2_000_000);
  expect(law.patterns).toBe(8);
  expect(Math.abs(-law.quantile(0.01) / (Z_99 * sd) - 1)).toBeLessThan(0.01);
  expect(Math.abs(-law.tailMean(0.01) / (BEYOND_Z_99 * sd) - 1)).toBeLessThan(0.01);
});

test.each(BOOKS)('on %s, the reported error is the spread of the figures over seeds', (_, columns) => {
  const { spread, reported } = errors(columns, true);
  expect(reported / spread).toBeGreaterThan(0.8);
  expect(reported / spread).toBeLessThan(1.3);
});

test('on ordinary days they are as good as independent draws', () => {
  expect(errors(ORDINARY, true).reported / errors(ORDINARY, false).reported).toBeLessThan(1.1);
});
