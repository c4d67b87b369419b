import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assess } from '../../../src-main/engine/backtest/assess.ts';
import { dieboldMariano } from '../../../src-main/engine/backtest/diebold-mariano.ts';
import {
  dynamicQuantileRegression,
  dynamicQuantileStatistic,
} from '../../../src-main/engine/backtest/dynamic-quantile.ts';
import { quantileLosses } from '../../../src-main/engine/backtest/losses.ts';
import { leastSquares } from '../../../src-main/engine/math/least-squares.ts';
import { normalCdf, STANDARD_NORMAL } from '../../../src-main/engine/math/normal.ts';
import { tailProbability } from '../../../src-main/engine/sample.ts';
import reference from '../../fixtures/reference/backtests.json' with { type: 'json' };
import { assessDays, range, sp500Returns } from './support.ts';

function volatility(decay) {
  let variance = 1e-4;
  return sp500Returns.map((value) => {
    const today = Math.sqrt(variance);
    variance = decay * variance + (1 - decay) * value ** 2;
    return today;
  });
}

const expectClose = (actual, expected, label) =>
  expect(Math.abs(actual / expected - 1), label).toBeLessThan(1e-7);

describe.each(reference.cases)(
  'RiskMetrics on days $start to $end at $confidence, against SciPy',
  (expected) => {
    const { start, end, confidence } = expected;
    const p = tailProbability(confidence);
    const pnl = sp500Returns.slice(start, end);
    const sigma = volatility(0.94).slice(start, end);
    const times = (scales, factor) => scales.map((scale) => scale * factor);
    const valueAtRisk = times(sigma, -STANDARD_NORMAL.quantile(p));
    const es = { values: times(sigma, -STANDARD_NORMAL.tailMean(p)), shapes: [] };
    const pit = { values: pnl.map((value, day) => normalCdf(value / sigma[day])), resolution: 1e-3 };
    const actual = assess({ confidence, pnl, var: valueAtRisk, es, pit }, 1);

    it('gives every statistic and chi-squared p-value', () => {
      expect(actual.exceptions).toBe(expected.exceptions);
      expect(Object.keys(expected.statistics).sort()).toEqual(Object.keys(actual.tests).sort());
      for (const [key, value] of Object.entries(expected.statistics))
        expectClose(actual.tests[key].statistic, value, key);
      for (const [key, value] of Object.entries(expected.pValues))
        expectClose(actual.tests[key].pValue, value, key);
    });

    it('gives the exact binomial test', () => {
      expectClose(actual.tests.binomial.exactPValue, expected.exactPValue, 'exact p-value');
      expect(actual.tests.binomial.interval).toEqual(expected.interval);
    });

    it('gives the losses and Diebold-Mariano', () => {
      expectClose(actual.quantileLoss, expected.quantileLoss, 'quantile loss');
      expectClose(actual.fisslerZiegelLoss, expected.fisslerZiegelLoss, 'Fissler-Ziegel loss');
      const rival = times(volatility(0.99).slice(start, end), -STANDARD_NORMAL.quantile(p));
      const { statistic } = dieboldMariano(
        quantileLosses(pnl, valueAtRisk, p),
        quantileLosses(pnl, rival, p),
      );
      expectClose(statistic, expected.dieboldMariano, 'Diebold-Mariano');
    });
  },
);

it('matches the figures that MATLAB publishes for the counts of its varbacktest example', () => {
  // 57 exceptions in 1,043 days at 95%, the first on day 58, and 4 of them on the day after another.
  const days = [...range(53, 18, 57), ...range(4, 18, 58)];
  const { tests, zone } = assessDays(1043, days, 0.95);
  expect(zone).toBe('green');
  expect(tests.binomial.statistic).toBeCloseTo(0.68905, 5);
  expect(tests.kupiec.statistic).toBeCloseTo(0.46147, 5);
  expect(tests.timeUntilFirstFailure.statistic).toBeCloseTo(1.7354, 4);
  expect(tests.independence.statistic).toBeCloseTo(0.25866, 5);
  expect(tests.conditionalCoverage.pValue).toBeCloseTo(0.69763, 5);
});

it('finds the critical value of Z2 that Acerbi and Székely give for 250 days at 97.5%', () => {
  const constant = (value) => new Float64Array(250).fill(value);
  const record = {
    confidence: 0.975,
    pnl: constant(0),
    var: constant(-STANDARD_NORMAL.quantile(0.025)),
    es: { values: constant(-STANDARD_NORMAL.tailMean(0.025)), shapes: [] },
    pit: { reason: 'Not given.' },
  };
  expect(assess(record, 1).tests.acerbiSzekelyZ2.criticalValue).toBeCloseTo(-0.7, 1);
});

it('gathers from the exceptions alone the regression that dense least squares gives', () => {
  const day = fc.record({ hit: fc.boolean(), valueAtRisk: fc.integer({ min: 1, max: 4 }) });
  const property = fc.property(
    fc.array(day, { minLength: 5, maxLength: 40 }),
    fc.boolean(),
    (days, constant) => {
      const p = 0.05;
      const valueAtRisk = Float64Array.from(days, (each) => (constant ? 0.1 : each.valueAtRisk));
      const lagged = (lag) => days.slice(4 - lag, days.length - lag).map(({ hit }) => Number(hit) - p);
      const dense = leastSquares(
        [lagged(0).fill(1), ...[1, 2, 3, 4].map(lagged), valueAtRisk.slice(4)],
        lagged(0),
      );
      const exceptions = {
        size: days.length,
        p,
        days: range(days.length).filter((index) => days[index].hit),
      };
      const parts = dynamicQuantileRegression(valueAtRisk)(exceptions);
      expect(parts.rank).toBe(dense.rank);
      expect(dynamicQuantileStatistic(parts)).toBeCloseTo(dense.fittedSumOfSquares / (p * (1 - p)), 7);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
