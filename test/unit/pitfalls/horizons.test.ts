import { describe, expect, test } from 'vitest';
import { validateModel } from '../../../src-main/engine/backtest/validate.ts';
import { sumOf } from '../../../src-main/engine/math/vectors.ts';
import { backtestHorizon } from '../../../src-main/engine/methods/horizon-backtest.ts';
import { holding, requestFor } from '../methods/support.ts';
import { codes, weekday } from '../portfolio/support.ts';
import { noise, tailmark } from './support.ts';

/** scipy.stats.norm.ppf(0.99) */
const Z = 2.3263478740408408;

/** Overlapping sums of invented standard normal days, beside their exact VaR times `scale`. */
function model(seed, { horizon = 10, rows = 2500, scale = 1, labelled = true } = {}) {
  const days = noise(seed, rows + horizon, 1);
  return {
    name: 'Model',
    days: Int32Array.from({ length: rows }, (_, row) => weekday(row)),
    pnl: Float64Array.from({ length: rows }, (_, row) => sumOf(days.slice(row, row + horizon))),
    var: new Float64Array(rows).fill(scale * Z * Math.sqrt(horizon)),
    es: null,
    ...(labelled && { horizon }),
  };
}
const failures = (options) =>
  Array.from(
    { length: 60 },
    (_, seed) => validateModel(model(seed, options), 0.99, 1).assessment.verdict.grade,
  ).filter((grade) => grade === 'fail').length;

describe('a model whose periods overlap', () => {
  test('a right one fails about as seldom as the tests’ level says', () =>
    expect(failures({})).toBeLessThanOrEqual(7));
  test('one that is a quarter too low nearly always fails', () =>
    expect(failures({ scale: 0.75 })).toBeGreaterThanOrEqual(55));

  test.each([1, 2, 5, 10, 21])(
    'a horizon of %i days is read from the P&L where no label says it',
    (horizon) => {
      expect(validateModel(model(1, { horizon, labelled: false }), 0.99, 1).horizon).toBe(horizon);
    },
  );

  test('a label of ten days beside the P&L of one is warned of', () => {
    expect(codes(validateModel({ ...model(1, { horizon: 1 }), horizon: 10 }, 0.99, 1).warnings)).toContain(
      'horizon-mismatch',
    );
  });

  test('the command line reads the label', async () => {
    expect((await tailmark('validate', 'overlap-validate.csv')).results[0]).toMatchObject({
      horizon: 10,
      zone: null,
      verdict: { grade: 'pass' },
    });
  });
});

describe('our own horizon rules', () => {
  const verdictOn = (returns, rule) =>
    backtestHorizon(
      'normal',
      holding(returns),
      requestFor(500, { horizon: 10, options: { mean: 'zero' } }),
      rule,
    )[0];
  const independent = noise(7, 4000, 0.002);
  let last = 0;
  const trending = independent.map((move) => (last = 0.4 * last + move));

  test('the square root of time passes on independent days', () =>
    expect(verdictOn(independent, 'square-root')).toMatchObject({
      observations: 3491,
      verdict: { grade: 'pass' },
    }));

  test('and fails where days follow each other, which overlapping periods get right', () => {
    expect(verdictOn(trending, 'square-root').verdict.problems).toContain('too-many');
    expect(verdictOn(trending, 'overlapping').verdict.grade).toBe('pass');
  });

  test('a rule that does not suit the method is reported as the one used', () =>
    expect(verdictOn(independent, 'paths').rule).toBe('square-root'));
});
