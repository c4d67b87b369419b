import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rollingCounts, zoneLimits } from '#shared/domain/basel.ts';
import { assess } from '../../../src-main/engine/backtest/assess.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { assessDays, numbersIn, range, recordWith } from './support.ts';

const outcomes = ({ tests }) => Object.values(tests).map(({ outcome }) => outcome);

function withTail(record, es, pitOf) {
  const pit = { values: record.pnl.map(pitOf), resolution: 1e-3 };
  return { ...record, es: { values: record.var.map(() => es), shapes: [] }, pit };
}

describe('no exception', () => {
  it('keeps the statistics that exist, and passes no test of clustering', () => {
    const { tests, zone, verdict } = assessDays(250, []);
    expect(tests.kupiec.statistic).toBeCloseTo(-500 * Math.log(0.99), 12);
    expect(tests.independence).toMatchObject({ statistic: 0, outcome: 'inconclusive' });
    expect(tests.dynamicQuantile.degreesOfFreedom).toBe(1);
    expect(tests.duration).toMatchObject({ statistic: null, pValue: null, outcome: 'inconclusive' });
    expect(zone).toBe('green');
    expect(verdict).toMatchObject({ grade: 'inconclusive', summary: 'Too few exceptions to judge' });
  });

  it('does not reject in 250 days, which a right model goes through clean 8% of the time', () => {
    const { kupiec } = assessDays(250, []).tests;
    expect(kupiec.pValue).toBeLessThan(0.05);
    // P(0) + P(7 or more), from the Basel Committee's 1996 table: 8.1% and 1.4%.
    expect(kupiec.finiteSamplePValue).toBeCloseTo(0.095, 3);
    expect(kupiec.outcome).toBe('inconclusive');
  });

  it('is too cautious in 1,000 days, and nothing else', () => {
    expect(assessDays(1000, []).verdict).toMatchObject({ grade: 'fail', problems: ['too-cautious'] });
  });
});

it('condemns a model that is exceeded every day', () => {
  const result = assess(
    withTail(recordWith(300, range(300)), 1.2, () => 0),
    1,
  );
  expect(result.tests.kupiec.statistic).toBeCloseTo(-600 * Math.log(0.01), 9);
  expect(result.tests.independence).toMatchObject({ statistic: 0, outcome: 'inconclusive' });
  expect(outcomes(result)).not.toContain('pass');
  expect(result).toMatchObject({ zone: 'red', basel: { exceptions: 250, plusFactor: 1, multiplier: 2 } });
  expect(result.verdict.summary).toBe('Too many exceptions');
});

it('loses no digits over 20,000 days', () => {
  const { tests, zone } = assessDays(20_000, range(1100, 18), 0.95);
  const ratio = 2 * (1100 * Math.log(1.1) + 18_900 * Math.log(0.945 / 0.95));
  expect(tests.kupiec.statistic).toBeCloseTo(ratio, 8);
  // scipy.stats.binomtest(1100, 20000, 0.05)
  expect(tests.binomial.exactPValue).toBeCloseTo(0.0013911169, 9);
  expect(zone).toBe('amber');
});

it('passes nothing on too few days, but still rejects what is plainly wrong', () => {
  const short = assess(
    withTail(recordWith(60, [30]), 2, (pnl) => (pnl < 0 ? 0.005 : 0.5)),
    1,
  );
  expect(new Set(outcomes(short))).toEqual(new Set(['inconclusive']));
  expect(short).toMatchObject({ zone: null, basel: null, verdict: { summary: 'Too few days to judge' } });
  expect(short.tests.kupiec.reason).toBe('Too few days: there are 60, and a test at 99% needs 200.');
  expect(assessDays(20, range(10, 2))).toMatchObject({ zone: 'red', verdict: { grade: 'fail' } });
});

it('does not count a loss equal to the VaR', () => {
  const record = recordWith(250, [1]);
  record.pnl[2] = -1;
  expect(assess(record, 1).exceptions).toBe(1);
});

it('counts a day without a forecast neither for nor against', () => {
  const days = [20, 95, 210, 260, 420];
  const record = recordWith(600, [...days, 550]);
  record.var.fill(NaN, 500);
  const result = assess(record, 1);
  expect(result).toMatchObject({ observations: 500, missingDays: 100, exceptions: 5, basel: null });
  expect(result.tests).toEqual(assessDays(500, days).tests);
  expect(assessDays(500, days).verdict.grade).toBe('pass');
  expect(result.verdict).toMatchObject({ grade: 'inconclusive', summary: 'Forecasts are missing' });
});

it('does not test an infinite ES', () => {
  const result = assess(
    withTail(recordWith(500, [20, 95, 210]), Infinity, () => 0.5),
    1,
  );
  expect(result.tests.acerbiSzekelyZ2).toMatchObject({
    statistic: null,
    reason: expect.stringContaining('infinite'),
  });
  expect(result.fisslerZiegelLoss).toBeNull();
});

it('gives only finite numbers, and a reason for all that is inconclusive', () => {
  const day = fc.record({ pnl: fc.integer({ min: -3, max: 1 }), var: fc.constantFrom(NaN, -1, 0, 1, 1, 2) });
  const level = fc.constantFrom(0.5, 0.95, 0.9999);
  const property = fc.property(fc.array(day, { minLength: 1, maxLength: 8 }), level, (days, confidence) => {
    const record = {
      confidence,
      pnl: Float64Array.from(days, (each) => each.pnl),
      var: Float64Array.from(days, (each) => each.var),
    };
    const result = assess(
      withTail(record, 2.5, (pnl) => (pnl + 3) / 4),
      1,
    );
    expect(numbersIn(result).every(Number.isFinite)).toBe(true);
    expect(outcomes(result)).not.toContain('pass');
    for (const test of Object.values(result.tests))
      expect('reason' in test).toBe(test.outcome === 'inconclusive');
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

describe('the Basel traffic light', () => {
  it.each([
    [4, 'green', 0, 1.5],
    [5, 'amber', 0.4, 1.7],
    [6, 'amber', 0.5, 1.76],
    [7, 'amber', 0.65, 1.83],
    [8, 'amber', 0.75, 1.88],
    [9, 'amber', 0.85, 1.92],
    [10, 'red', 1, 2],
  ])('has the Committee’s factors for %i exceptions', (exceptions, zone, plusFactor, multiplier) => {
    const result = assessDays(250, range(exceptions, 20));
    expect(result).toMatchObject({ zone, basel: { exceptions, zone, plusFactor, multiplier } });
  });

  it('looks at the last 250 days, and only at 99%', () => {
    expect(assessDays(300, [49, 50, 299]).basel.exceptions).toBe(2);
    expect(assessDays(300, [49], 0.95).basel).toBeNull();
    expect(assessDays(249, [49]).basel).toBeNull();
  });

  it('draws the zones of other levels by the same rule', () => {
    const { amber, red } = zoneLimits(0.95);
    const zones = [amber - 1, amber, red - 1, red].map(
      (count) => assessDays(250, range(count, 5), 0.95).zone,
    );
    expect(zones).toEqual(['green', 'amber', 'amber', 'red']);
  });

  it('rolls the count, and gives none while a gap is within the 250 days', () => {
    const { pnl, var: valueAtRisk } = recordWith(600, [0, 100, 400]);
    valueAtRisk[300] = NaN;
    const counts = rollingCounts(pnl, valueAtRisk);
    expect([248, 249, 250, 299, 300, 549, 550].map((day) => counts[day])).toEqual([
      NaN,
      2,
      1,
      1,
      NaN,
      NaN,
      1,
    ]);
  });
});

describe('the verdict', () => {
  it('tells clusters from a wrong count', () => {
    expect(assessDays(1000, range(10, 1, 500)).verdict.problems).toEqual(['clustered']);
    expect(assessDays(1000, range(28, 35)).verdict.problems).toEqual(['too-many']);
    expect(assessDays(1000, range(40, 1, 500)).verdict.problems).toEqual(['too-many', 'clustered']);
  });

  it('seldom sees clusters in exceptions that are independent and merely too many', () => {
    const random = createRandom(1);
    const verdicts = range(40).map(
      () =>
        assessDays(
          1000,
          range(1000).filter(() => random.uniform() < 0.05),
        ).verdict,
    );
    expect(verdicts.filter(({ problems }) => problems.includes('clustered')).length).toBeLessThan(8);
  });

  it('notices exceptions that come only when the VaR is low', () => {
    const record = recordWith(2000, range(20, 10));
    record.var.fill(3, 200);
    expect(assess(record, 1).verdict.problems).toEqual(['predictable']);
  });

  it('cautions where the VaR holds and the ES does not', () => {
    const days = [30, 170, 210, 380, 400, 590, 660, 700, 880, 950];
    const record = recordWith(1000, days);
    days.forEach((day, index) => (record.pnl[day] -= index / 10));
    const verdictAt = (es) =>
      assess(
        withTail(record, es, () => NaN),
        1,
      ).verdict;
    expect(verdictAt(1.2)).toMatchObject({ grade: 'caution', summary: 'ES is too low' });
    expect(verdictAt(2.5).grade).toBe('pass');
  });
});
