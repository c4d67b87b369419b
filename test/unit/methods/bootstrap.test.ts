import { expect, test } from 'vitest';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { bootstrapIntervals } from '../../../src-main/engine/methods/bootstrap.ts';
import { blockDays } from '../../../src-main/engine/methods/resample.ts';
import { expectRelativelyClose, holding, invent, QUICK, requestFor, resultsOn, SP500 } from './support.ts';

/** Ends in the autumn of 2008, so that a conditional VaR is far above the window's average one. */
const CRISIS = SP500.slice(1710, 2210);

function intervalOf(id, returns, changes = {}) {
  const options = { ...QUICK, 'bootstrap.resamples': 40, ...changes.options };
  return bootstrapIntervals(id, holding(returns), requestFor(returns.length, { ...changes, options }))[0];
}

test("the normal VaR's interval has the width that theory gives on independent normal days", () => {
  const returns = invent(2000, (random) => random.normal());
  const interval = intervalOf('normal', returns, { options: { 'bootstrap.resamples': 1000 } });
  // The variance of mean + z·s is (1 + z²/2)/n, and a 90% interval spans 2 × 1.645 standard errors.
  const width = 2 * 1.644854 * Math.sqrt((1 + 2.326348 ** 2 / 2) / 2000);
  expectRelativelyClose(interval.var.upper - interval.var.lower, width, 0.12);
  expect(interval).toMatchObject({ coverage: 0.9, resampling: 'blocks', resamples: 1000 });
});

test.each([
  ['historical', 'blocks'],
  ['age-weighted', 'blocks'],
  ['caviar', 'blocks'],
  ['mc-copula', 'blocks'],
  ['ewma+historical', 'residuals'],
  ['gjr+evt', 'residuals'],
  ['garch-t', 'residuals'],
])("%s's interval, by %s, surrounds its figure in a crisis", (id, resampling) => {
  const changes = { confidences: [0.95], horizon: 4 };
  const [result] = resultsOn(id, CRISIS, changes);
  const interval = intervalOf(id, CRISIS, changes);
  expect(interval.resampling).toBe(resampling);
  for (const figure of ['var', 'es']) {
    expect(interval[figure].lower).toBeLessThan(result[figure]);
    expect(interval[figure].lower).toBeGreaterThan(0.35 * result[figure]);
    expect(interval[figure].upper).toBeGreaterThan(result[figure]);
  }
});

test('the seed decides the interval', () => {
  expect(intervalOf('evt', CRISIS)).toEqual(intervalOf('evt', CRISIS));
  expect(intervalOf('evt', CRISIS, { seed: 2 }).var).not.toEqual(intervalOf('evt', CRISIS).var);
});

test('where there is no interval there is a reason', () => {
  expect(intervalOf('riskmetrics', CRISIS).reason).toMatch(/estimates no parameter/);
  expect(intervalOf('auto', CRISIS).reason).toMatch(/chooses among others/);
  expect(intervalOf('normal', new Float64Array(50)).reason).toMatch(/same on every day/);
  expect(intervalOf('normal', new Float64Array(50).with(9, 1)).reason).toMatch(/^Only \d+ of 40 resamples/);
  const cauchy = intervalOf('cauchy', CRISIS);
  expect(cauchy).toMatchObject({ var: { lower: expect.any(Number) }, es: null });
  expect(cauchy.reason).toMatch(/infinite/);
});

test('blocks draw the first and last days as often as any other', () => {
  const random = createRandom(1);
  const counts = new Float64Array(100);
  for (let resample = 0; resample < 4000; resample++)
    for (const day of blockDays(100, 5, random)) counts[day]++;
  for (const count of counts) expectRelativelyClose(count, 4000, 0.1);
});
