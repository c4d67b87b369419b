import { describe, expect, test } from 'vitest';
import { sampleOf } from '../../../src-main/engine/sample.ts';
import { climb, Region } from '../../../src-main/engine/volatility/garch/climb.ts';
import { expandLikelihood, logLikelihood } from '../../../src-main/engine/volatility/garch/likelihood.ts';
import { createSimdSums } from '../../../src-main/engine/volatility/garch/simd-sums.ts';
import { standardised } from '../../../src-main/engine/volatility/garch/standardised.ts';
import { plainSums } from '../../../src-main/engine/volatility/garch/sums.ts';
import { expectRelativelyClose, invent, resultsOn, SP500 } from './support.ts';

const dataOf = (days) => standardised(sampleOf(SP500.slice(1900, 1900 + days))).data;
const thetaWith = (tail) => Float64Array.of(0.03, 0.05, 0.04, 0.15, 0.85, tail);

test.each([0, 0.2])('the SIMD sums equal their plain twin, with 1/ν = %s', (tail) => {
  const simdSums = createSimdSums();
  for (const days of [31, 1000, 64, 2501]) {
    const simd = simdSums(dataOf(days), thetaWith(tail));
    plainSums(dataOf(days), thetaWith(tail)).forEach((sum, k) =>
      expectRelativelyClose(simd[k], sum, 1e-10, `sum ${k}`),
    );
  }
});

test.each([0, 0.2])('gradient and Hessian equal central differences, with 1/ν = %s', (tail) => {
  const data = dataOf(301);
  function expand(place, step) {
    const theta = thetaWith(tail);
    theta[place] += step;
    const [gradient, hessian] = [new Float64Array(6), new Float64Array(36)];
    const value = expandLikelihood(data, theta, gradient, hessian);
    expectRelativelyClose(value, logLikelihood(data, theta), 1e-13);
    return { value, gradient, hessian };
  }
  const { gradient, hessian } = expand(0, 0);
  const size = tail > 0 ? 6 : 5;
  for (let i = 0; i < size; i++) {
    const [up, down] = [expand(i, 1e-6), expand(i, -1e-6)];
    expectRelativelyClose(gradient[i], (up.value - down.value) / 2e-6, 1e-5);
    for (let j = 0; j < size; j++) {
      expectRelativelyClose(hessian[6 * i + j], (up.gradient[j] - down.gradient[j]) / 2e-6, 1e-5);
    }
  }
});

describe('the constrained climb', () => {
  const vectors = (...rows) => rows.map((row) => Float64Array.from(row));
  const [x, y, sum] = vectors([1, 0], [0, 1], [-1, -1]);
  const triangle = new Region(
    [x, y],
    [
      { normal: x, bound: 0 },
      { normal: y, bound: 0 },
      { normal: sum, bound: -1 },
    ],
  );

  function bowlAround(a, b, gradientSign = 1) {
    const value = ([u, v]) => -((u - a) ** 2) - (v - b) ** 2;
    function expand(point, gradient, hessian) {
      gradient.set([2 * gradientSign * (a - point[0]), 2 * gradientSign * (b - point[1])]);
      hessian.set([-2, 0, 0, -2]);
      return value(point);
    }
    return { value, expand };
  }

  test.each([
    { centre: [0.2, 0.3], nearest: [0.2, 0.3] },
    { centre: [-1, 0.4], nearest: [0, 0.4] },
    { centre: [1, 0.8], nearest: [0.6, 0.4] },
    { centre: [3, -1], nearest: [1, 0] },
  ])("reaches the triangle's point nearest to $centre from each corner", ({ centre, nearest }) => {
    for (const start of vectors([0, 0], [1, 0], [0, 1])) {
      const peak = climb(bowlAround(...centre), triangle, start);
      expect(peak.converged).toBe(true);
      nearest.forEach((value, i) => expect(peak.point[i]).toBeCloseTo(value, 12));
    }
  });

  test('says so when it cannot converge', () => {
    expect(climb(bowlAround(5, 5, -1), triangle, Float64Array.of(0.3, 0.3)).converged).toBe(false);
  });
});

test('a short book mirrors the long one: the reactions to gains and losses swap', () => {
  const returns = SP500.slice(2500, 3250);
  const [long, short] = [returns, returns.map((value) => -value)].map((x) => resultsOn('gjr-t', x)[0].params);
  expect(long.alpha).toBe(0);
  expect(short.alpha + short.gamma).toBe(0);
  expect(short.gamma).toBeCloseTo(-long.gamma, 7);
  expect(short.logLikelihood).toBeCloseTo(long.logLikelihood, 7);
});

test('a fit on a bound says which', () => {
  const growing = invent(600, (random) => 1e-4 * random.normal()).map((value, day) => value * 1.01 ** day);
  const [explosive] = resultsOn('garch-normal', growing);
  expect(explosive.params.persistence).toBeCloseTo(0.9999, 12);
  expect(explosive.warnings.join()).toMatch(/Persistence is held/);

  const alternating = invent(600, (random) => random.normal()).map(
    (value, day) => value * (day % 2 ? 0.02 : 0.005),
  );
  expect(resultsOn('garch-normal', alternating)[0].warnings.join()).toMatch(/no volatility clustering/);
});
