import { expect, test } from 'vitest';
import { confidenceCurves, methodDetail } from '../../../src-main/engine/methods/detail.ts';
import { forecastResults } from '../../../src-main/engine/methods/forecast.ts';
import { holding, QUICK, requestFor, SP500 } from './support.ts';

const HISTORY = holding(SP500.slice(1700, 2260), 1e6);
const REQUEST = requestFor(500, { confidences: [0.95, 0.99], options: QUICK });
const TAIL = 'The tail, modelled and observed';

test.each([
  ['normal', [TAIL]],
  ['auto', [TAIL]],
  ['evt', ['Mean excess against threshold', 'VaR against threshold', TAIL]],
  ['var-x', ['Hill plot', TAIL]],
  ['spline', ['Smoothed distribution function', TAIL]],
  ['garch-t', ['Volatility path', TAIL]],
  ['ewma+kernel', ['Volatility path', 'Smoothed distribution function, after filtering', TAIL]],
  ['caviar', ['Fitted VaR path']],
  ['mc-copula', [expect.stringMatching(/converge/i), TAIL]],
])('%s has its own diagnostics, and the figures of the grid', (id, titles) => {
  const detail = methodDetail(id, HISTORY, REQUEST);
  expect(detail.diagnostics.map(({ title }) => title)).toEqual(titles);
  expect(detail.results).toEqual(forecastResults(id, HISTORY, REQUEST));
  for (const { x, y } of structuredClone(detail).diagnostics.flatMap(({ series }) => series)) {
    expect(x.length).toBeGreaterThan(1);
    expect(y.length).toBe(x.length);
    expect([...x, ...y].every(Number.isFinite)).toBe(true);
  }
});

test("a path is drawn on the window's own dates", () => {
  const [path] = methodDetail('riskmetrics', HISTORY, REQUEST).diagnostics;
  expect([...path.series[1].x]).toEqual([...HISTORY.days.subarray(60)]);
});

test('VaR against threshold passes through the reported figure', () => {
  const { diagnostics, results } = methodDetail('evt', HISTORY, requestFor(400));
  const [{ x, y }] = diagnostics[1].series;
  expect(y[x.indexOf(results[0].params.threshold)]).toBe(results[0].var);
});

test('diagnostics stay those of one day at a longer horizon', () => {
  const longer = { ...REQUEST, horizon: 10, options: { 'horizon.rule': 'overlapping' } };
  expect(methodDetail('evt', HISTORY, longer).diagnostics).toEqual(
    methodDetail('evt', HISTORY, REQUEST).diagnostics,
  );
});

test('a method without a fit has a reason and no plots', () => {
  const detail = methodDetail('gjr-t', HISTORY, requestFor(10));
  expect(detail).toMatchObject({ diagnostics: [], params: {}, reason: expect.stringMatching(/30 days/) });
});

test("a confidence curve passes through the grid's figures, and has gaps where a level is out of reach", () => {
  const request = requestFor(500, { confidences: [0.93] });
  const [normal, caviar] = confidenceCurves(['normal', 'caviar'], HISTORY, request);
  expect(normal.var[normal.confidences.indexOf(0.93)]).toBe(
    forecastResults('normal', HISTORY, request)[0].var,
  );
  expect(caviar.confidences.filter((_, i) => caviar.var[i] === null)).toEqual([0.9975, 0.999]);
});
