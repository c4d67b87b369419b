// Each sample is simulated from known parameters. Bounds are about four standard errors.
import { expect, test } from 'vitest';
import { expectRelativelyClose, invent, inventGjr, resultsOn, unitT } from './support.ts';

/** SciPy's t.ppf(0.01, 5)·√(3/5) and norm.ppf(0.01). */
const T5_VAR = 2.606463569;
const NORMAL_VAR = 2.326347874;

const normalSample = invent(40_000, (random) => 0.01 * random.normal());
const fatSample = invent(40_000, (random) => 0.01 * unitT(random, 5));

test.each(['normal', 'var-t', 'cornish-fisher', 'mc-normal'])('%s finds the VaR of a normal law', (id) =>
  expectRelativelyClose(resultsOn(id, normalSample)[0].var, 0.01 * NORMAL_VAR, 0.03),
);

test.each(['historical', 'kernel', 'spline', 'evt', 'var-t', 'var-x', 'student-t'])(
  '%s finds the VaR of a t with 5 degrees of freedom',
  (id) => expectRelativelyClose(resultsOn(id, fatSample)[0].var, 0.01 * T5_VAR, 0.05),
);

test.each([-0.3, 0, 0.4])('evt finds a generalized Pareto shape of %s', (shape) => {
  const excess = (u) => (shape === 0 ? -Math.log(u) : (u ** -shape - 1) / shape);
  const losses = invent(40_000, (random) => -0.001 * excess(random.uniform()));
  const { params } = resultsOn('evt', losses, { options: { 'evt.threshold': 0.001 } })[0];
  expect(Math.abs(params.shape - shape)).toBeLessThan(0.05);
  expectRelativelyClose(params.scale, 0.001 * (1 + shape), 0.06);
});

test.each([
  ['garch-normal', { mu: 5e-4, omega: 4e-6, alpha: 0.1, beta: 0.86 }],
  ['garch-t', { mu: 0, omega: 2e-6, alpha: 0.06, beta: 0.92, nu: 5 }],
  ['gjr-t', { mu: 3e-4, omega: 3e-6, alpha: 0.02, gamma: 0.14, beta: 0.88, nu: 7 }],
  ['gjr+historical', { mu: -3e-4, omega: 3e-6, alpha: 0.16, gamma: -0.14, beta: 0.88 }],
])('%s finds %o', (id, truth) => {
  const { params, warnings } = resultsOn(id, inventGjr(20_000, truth))[0];
  const bounds = { mu: 3e-4, omega: 1.2e-6, alpha: 0.025, gamma: 0.03, beta: 0.025, nu: 1.3 };
  for (const [name, value] of Object.entries(truth)) {
    expect(Math.abs(params[name] - value), name).toBeLessThan(bounds[name]);
  }
  expect(warnings).toEqual([]);
});

test('caviar finds the recursion of a threshold volatility model', () => {
  let volatility = 0.01;
  const returns = invent(20_000, (random) => {
    const value = volatility * random.normal();
    volatility = 0.0004 + 0.85 * volatility + (value > 0 ? 0.05 * value : -0.2 * value);
    return value;
  });
  const [{ params, var: valueAtRisk, es }] = resultsOn('caviar', returns, { confidences: [0.95] });
  // The normal law's 5% quantile and tail mean.
  const [quantile, tailMean] = [1.644854, 2.062713];
  expect(Math.abs(params.persistence - 0.85)).toBeLessThan(0.04);
  expect(Math.abs(params.gainSlope - 0.05 * quantile)).toBeLessThan(0.05);
  expect(Math.abs(params.lossSlope - 0.2 * quantile)).toBeLessThan(0.07);
  expectRelativelyClose(valueAtRisk, quantile * volatility, 0.06);
  expectRelativelyClose(es, tailMean * volatility, 0.06);
});
