// Expected values are those of NumPy and SciPy, from scripts/reference/monte-carlo.py.
import { describe, expect, test } from 'vitest';
import { KendallCounts } from '../../../src-main/engine/monte-carlo/kendall.ts';
import { RankedWindow } from '../../../src-main/engine/monte-carlo/ranks.ts';
import reference from '../../fixtures/reference/monte-carlo.json';
import { modelOf, position } from '../factor-models.ts';
import { figuresAt, fitModel, wholeWindow } from './models.ts';

function bookOf(name, returns = 'simple') {
  const { basisPoints, exposures } = reference.books[name];
  return modelOf(
    basisPoints.map((column) => column.map((points) => points / 1e4)),
    exposures.map(([type, amount, price, rate]) => position(amount, price, rate, type)),
    returns,
  );
}

describe('two million plain NumPy draws give the same figures, within four standard errors', () => {
  test.each(reference.cases)('$method on $book, $returns returns, $horizon days', (expected) => {
    const fit = fitModel(expected.method, bookOf(expected.book, expected.returns), {
      horizon: expected.horizon,
    });
    for (const level of expected.levels) {
      const ours = figuresAt(fit, level.p);
      expect(Math.abs(ours.var - level.var)).toBeLessThan(4 * Math.hypot(ours.varError, level.varError));
      expect(Math.abs(ours.es - level.es)).toBeLessThan(4 * Math.hypot(ours.esError, level.esError));
      expect(ours.varError / ours.var).toBeLessThan(0.006);
    }
  });
});

test("Kendall's τ is SciPy's, on returns with ties", () => {
  const counts = new KendallCounts(new RankedWindow(wholeWindow(bookOf('mixed'))));
  reference.kendall.forEach((row, first) =>
    row.forEach((tau, second) => expect(counts.tau(first, second)).toBeCloseTo(tau, 14)),
  );
});

test('the degrees of freedom are those that SciPy finds', () => {
  const { params } = fitModel('mc-t-copula', bookOf('mixed'), { options: { 'mc.draws': 1000 } });
  expect(params.marginNuLowest).toBeCloseTo(Math.min(...reference.marginDegrees), 9);
  expect(params.marginNuHighest).toBeCloseTo(Math.max(...reference.marginDegrees), 9);
  // Half a step of the grid in 1/ν.
  expect(Math.abs(1 / params.copulaNu - 1 / reference.copulaDegrees)).toBeLessThan(0.01);
});

test('the params say how the correlation was found', () => {
  const paramsOf = (name) => fitModel('mc-copula', bookOf(name), { options: { 'mc.draws': 1000 } }).params;
  expect(paramsOf('mixed')).toMatchObject({ correlationFrom: 'kendall', correlationRepaired: false });
  expect(paramsOf('indefinite')).toMatchObject({ correlationFrom: 'kendall', correlationRepaired: true });
  expect(paramsOf('many').correlationFrom).toBe('normal-scores');
  expect(paramsOf('wide').correlationFrom).toBe('normal-scores');
});
