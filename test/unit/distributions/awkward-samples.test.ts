import { describe, expect, test } from 'vitest';
import { FAMILY_ESTIMATORS } from '../../../src-main/engine/distributions/estimators.ts';
import { FAMILIES, familyById } from '../../../src-main/engine/distributions/registry.ts';
import { assessFamily } from '../../../src-main/engine/fitting/assess.ts';
import { fitFamily } from '../../../src-main/engine/fitting/fit-family.ts';
import { dataOf, returns, simulate, textbook } from './support.ts';

const calm = returns.subarray(1000, 1120);
const SAMPLES = {
  'eight days': returns.subarray(0, 8),
  'one wild gain': calm.with(50, 99),
  'one wild loss': calm.with(50, -1e4),
  'mostly unchanged': calm.map((x, i) => (i % 10 < 7 ? 0 : x)),
  'a coarse tick': calm.map((x) => Math.round(x * 200)),
  'never a loss': calm.map((x) => x * x),
  'far from zero': calm.map((x) => 1e4 + x),
};

function numbersIn(value): number[] {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

const assess = (family, data) =>
  assessFamily(family, data, { confidences: [0.99], options: {}, curves: false });

describe.each(Object.entries(SAMPLES))('%s', (_, values) => {
  const data = dataOf(values);
  test.each(FAMILIES)('$id gives finite figures or a reason', (family) => {
    const result = assess(family, data);
    expect(numbersIn(result).filter((value) => !Number.isFinite(value))).toEqual([]);
    if ('reason' in result)
      return expect(result.reason).toMatch(/^The likelihood has no maximum|^This family needs/);
    const [level] = result.levels;
    if (level.es === null) expect(level.reason).toBeDefined();
    else expect(level.es).toBeGreaterThanOrEqual(level.var - 1e-9 * Math.abs(level.var));
    if (!result.converged) expect(result.warnings.join()).toContain('did not converge');
  });
});

test.each([
  [[5, 5, 5, 5, 5, 5, 5], /do not vary/],
  [[1, 2], /needs at least \d different values, and the sample has 2/],
  [[0, 1, 0, 1, 0, 1, 0, 1], /needs at least \d different values, and the sample has 2/],
])('no family is fitted to %j', (values, reason) => {
  for (const family of FAMILIES) expect(assess(family, dataOf(values)).reason).toMatch(reason);
});

test.each(['student-t', 'cauchy', 'skew-t'])('%s has no maximum when most days are unchanged', (id) => {
  expect(assess(familyById(id), dataOf(SAMPLES['mostly unchanged'])).reason).toMatch(
    /no maximum.*70% of the sample/,
  );
});

test('a spike on unchanged days gives no VaR and no place in the AIC ranking', () => {
  const data = dataOf(returns.subarray(0, 600).map((x, i) => (i % 5 === 0 ? 0 : x)));
  const result = assess(familyById('generalized-error'), data);
  expect(result).toMatchObject({
    aic: null,
    atLimit: ['power'],
    levels: [{ var: null, reason: expect.stringContaining('spike') }],
  });
  const estimator = FAMILY_ESTIMATORS.find(({ id }) => id === 'generalized-error');
  expect(estimator.fit(data.sample, { options: {} }).reason).toContain('spike');
});

test.each([
  ['gamma', [0.6]],
  ['weibull', [0.7]],
  ['beta', [0.6, 0.7]],
  ['generalized-pareto', [-1.5]],
])('%s %j has an unbounded likelihood, and maximum spacing recovers it', (id, shapes) => {
  const fit = fitFamily(familyById(id), dataOf(simulate(textbook(id, shapes), 1000, 3)), {});
  expect(fit.params.fit).toBe('spacing');
  expect(fit.warnings).toEqual([expect.stringContaining('maximum spacing')]);
  shapes.forEach((shape, i) => expect(Math.abs(fit.warmStart.shapes[i] / shape - 1)).toBeLessThan(0.12));
});

test('Johnson SU has no maximum for a share that is halted for 70 of 250 days', () => {
  const halted = dataOf(returns.slice(0, 250).fill(0, 180));
  expect(assess(familyById('johnson-su'), halted).reason).toMatch(/no maximum.*28% of the sample/);
});
