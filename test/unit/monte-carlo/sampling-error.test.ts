import { expect, test } from 'vitest';
import { momentsOf } from '../../../src-main/engine/sample.ts';
import { modelOf, position } from '../factor-models.ts';
import { figuresAt, fitModel, inventReturns } from './models.ts';

const SEEDS = 100;
const BOOKS = {
  'two shares': modelOf(inventReturns({ factors: 2, days: 250 })),
  'a close hedge': modelOf(inventReturns({ factors: 2, days: 250, correlation: 0.97 }), [
    position(1, 0),
    position(-1, 1),
  ]),
  'ten unrelated shares': modelOf(inventReturns({ factors: 10, days: 250, correlation: 0 })),
};

test.each([
  ['mc-copula', 'two shares'],
  ['mc-copula', 'a close hedge'],
  ['mc-copula', 'ten unrelated shares'],
  ['mc-t-copula', 'a close hedge'],
])('the error that %s reports for %s is the spread of its figures over seeds', (id, book) => {
  const runs = Array.from({ length: SEEDS }, (_, seed) =>
    figuresAt(fitModel(id, BOOKS[book], { seed, options: { 'mc.draws': 10_000 } })),
  );
  for (const figure of ['var', 'es']) {
    const spread = momentsOf(Float64Array.from(runs, (run) => run[figure])).sd;
    const reported = Math.sqrt(runs.reduce((sum, run) => sum + run[`${figure}Error`] ** 2, 0) / SEEDS);
    // The spread of 100 figures is itself uncertain by 7%.
    expect(reported / spread).toBeGreaterThan(0.8);
    expect(reported / spread).toBeLessThan(1.3);
  }
});
