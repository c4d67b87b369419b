import { expect, it } from 'vitest';
import { signSentence } from '#shared/domain/validation.ts';
import { simulateMarket } from '../../../scripts/lib/simulated-models.ts';
import { historyBetween, validateModel, validateModels } from '../../../src-main/engine/backtest/validate.ts';
import { studentTLaw } from '../../../src-main/engine/math/student-t.ts';
import { range } from './support.ts';

const shocks = studentTLaw(5);
const scaled = (values, factor) => values.map((value) => factor * value);

function model(seed = 1, p = 0.01) {
  const { pnl, volatility } = simulateMarket(1000, seed);
  const [valueAtRisk, es] = [shocks.quantile(p), shocks.tailMean(p)].map((figure) =>
    scaled(volatility, -figure * Math.sqrt(0.6)),
  );
  return { name: 'Desk', days: Int32Array.from(range(1000)), pnl, var: valueAtRisk, es };
}
const validate = (history) => validateModel(history, 0.99, 1);
const codes = (history) => validate(history).warnings.map(({ code }) => code);

it('gives the same result for either sign, and says which it found', () => {
  const history = model();
  const positive = validate(history);
  const negative = validate({ ...history, var: scaled(history.var, -1) });
  expect(negative.assessment).toEqual(positive.assessment);
  expect(positive.warnings).toEqual([]);
  expect(signSentence(positive)).toContain('VaR and ES as positive numbers');
  expect(signSentence(negative)).toContain('VaR as negative numbers and ES as positive ones');
});

it('takes no absolute value: a stray sign is a forecast gain, and mixed signs are refused', () => {
  const history = { ...model(), es: null };
  const { exceptions } = validate(history).assessment;
  const calm = history.pnl.findIndex((value) => Math.abs(value) < 0.1);
  history.var[calm] *= -1;
  expect(validate(history).assessment.exceptions).toBe(exceptions + 1);
  expect(codes(history)).toEqual(['opposite-sign']);
  history.var.fill(-2, 500);
  expect(() => validate(history)).toThrow(/positive on 499 days.*negative on 501 days/);
});

it('warns of a file that is not what it was taken for', () => {
  const history = model();
  expect(codes(model(1, 0.05))).toEqual(['doubtful-level']);
  expect(codes({ ...history, pnl: scaled(history.pnl, 1000) })).toEqual(['doubtful-units']);
  expect(codes({ ...history, var: history.var.with(3, 0) })).toEqual(['zero-var']);
});

it('does not test an ES that is missing or below the VaR', () => {
  const history = model();
  const reasonFor = (es) => validate({ ...history, es }).assessment.tests.acerbiSzekelyZ2.reason;
  expect(reasonFor(null)).toBe('The file has no ES.');
  expect(reasonFor(scaled(history.var, 0.98))).toContain('below the VaR');
});

it('tests a right ES at about the level, though it has to infer the tail', () => {
  const all = range(150).map((seed) => validate(model(seed)).assessment.tests);
  for (const key of ['acerbiSzekelyZ1', 'acerbiSzekelyZ2', 'mcNeilFrey']) {
    const rejected = all.filter((tests) => tests[key].outcome === 'reject').length;
    expect(rejected, key).toBeGreaterThan(1);
    expect(rejected, key).toBeLessThan(16);
  }
});

it('keeps to a range of dates, ends included', () => {
  expect([...historyBetween(model(), { from: '1970-01-03', asOf: '1970-01-05' }).days]).toEqual([2, 3, 4]);
  expect(() => historyBetween(model(), { from: '2000-01-01', asOf: null })).toThrow('no day between');
});

it('takes the level from a column’s label, unless told otherwise of a single model', () => {
  const labelled = { ...model(1, 0.05), confidence: 0.95 };
  const levels = (histories, given) =>
    validateModels(histories, given, 1).map(({ assessment }) => assessment.confidence);
  expect(levels([labelled, model()], null)).toEqual([0.95, 0.99]);
  expect(levels([labelled, model()], 0.975)).toEqual([0.95, 0.975]);
  expect(validateModels([labelled], 0.99, 1)[0].warnings[0].message).toContain(
    'labelled 95%, and is tested at 99%',
  );
});

it('refuses files without a model', () => {
  expect(() => validateModels([], 0.99, 1)).toThrow('Date, P&L and VaR');
});
