import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulateMarket } from '../../../scripts/lib/simulated-models.ts';
import { blend } from '../../../src-main/engine/auto/blend.ts';
import { ANCHOR, MEMBERS, Panel, PROBATION_DAYS } from '../../../src-main/engine/auto/panel.ts';
import { threshold } from '../../../src-main/engine/auto/threshold-filter.ts';
import { empiricalLaw } from '../../../src-main/engine/estimators/empirical-law.ts';
import { locationScale } from '../../../src-main/engine/law.ts';
import { STANDARD_NORMAL } from '../../../src-main/engine/math/normal.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { studentTLaw } from '../../../src-main/engine/math/student-t.ts';
import { forecastResults } from '../../../src-main/engine/methods/forecast.ts';
import { rollMethods } from '../../../src-main/engine/methods/roll.ts';
import { sampleOf } from '../../../src-main/engine/sample.ts';
import { sp500Returns } from './support.ts';

describe('a blend', () => {
  it('of normals is the normal of their mean location and scale', () => {
    const law = blend([locationScale(STANDARD_NORMAL, 1, 1), locationScale(STANDARD_NORMAL, -3, 3)]);
    const expected = locationScale(STANDARD_NORMAL, -1, 2);
    expect(law.quantile(0.01)).toBeCloseTo(expected.quantile(0.01), 12);
    expect(law.tailMean(0.01)).toBeCloseTo(expected.tailMean(0.01), 12);
    for (const x of [-15, -5, 0, 2]) expect(law.cdf(x) / expected.cdf(x)).toBeCloseTo(1, 5);
  });

  it('with a stepped law has a distribution function that agrees with its quantiles', () => {
    const law = blend([
      empiricalLaw(sp500Returns.slice(0, 300).sort()),
      locationScale(studentTLaw(4), 0, 0.01),
    ]);
    const property = fc.property(fc.double({ min: 1e-4, max: 0.5, noNaN: true }), (p) => {
      expect(law.tailMean(p)).toBeLessThanOrEqual(law.quantile(p));
      expect(law.cdf(law.quantile(p)) / p).toBeCloseTo(1, 4);
    });
    fc.assert(property, { seed: 1 });
  });
});

it('the threshold filter recovers the parameters of its own process', () => {
  const random = createRandom(1);
  let scale = 1;
  const values = new Float64Array(20_000).map(() => {
    const value = scale * Math.log(random.uniform() / random.uniform());
    scale = 0.03 + (value > 0 ? 0.04 : -0.14) * value + 0.88 * scale;
    return value;
  });
  const { params } = threshold.fit(sampleOf(values), { options: {} });
  const truth = { omega: 0.03, gain: 0.04, loss: 0.14, beta: 0.88 };
  for (const key in truth) expect(Math.abs(params[key] - truth[key]), key).toBeLessThan(0.015);
});

describe('the panel', () => {
  const { pnl, volatility } = simulateMarket(1500, 2);
  const shocks = studentTLaw(5);

  /** Each member forecasts a multiple of the true law. */
  function chosenAfter(days, multiples) {
    const panel = new Panel(1);
    const on = (day) =>
      new Map(
        MEMBERS.map((id, at) => [
          id,
          { law: locationScale(shocks, 0, multiples[at] * Math.sqrt(0.6) * volatility[day]) },
        ]),
      );
    for (let day = 0; day < days; day++) panel.observe(on(day), pnl[day]);
    return panel.choose(on(days)).map(([id]) => MEMBERS.indexOf(id));
  }

  it('keeps to the anchor until there is a record, and then leaves it on evidence', () => {
    expect(chosenAfter(PROBATION_DAYS - 1, [0.4, 1, 1, 0.5, 3, 0.3])).toEqual([0]);
    expect(chosenAfter(1400, [0.4, 1, 1, 0.5, 3, 0.3])).toEqual([1, 2]);
  });

  it('admits no member with a worse record than the anchor’s', () => {
    expect(chosenAfter(1400, [1, 0.7, 1, 1.4, 3, 0.3])).toEqual([0, 2]);
  });

  it('turns to another member on a day when the chosen have no forecast', () => {
    const forecasts = new Map([['historical', { law: STANDARD_NORMAL }]]);
    expect(new Panel(1).choose(forecasts).map(([id]) => id)).toEqual(['historical']);
  });
});

describe('auto on the S&P 500', () => {
  const request = { confidences: [0.95, 0.99], window: 400, horizon: 1, refit: 20, seed: 1, options: {} };
  const upTo = (end) => ({ pnl: sp500Returns.slice(0, end), model: null });
  const [auto, anchor] = rollMethods(['auto', ANCHOR], upTo(1900), request);

  it('starts as its anchor, and then blends', () => {
    const [own, anchors] = [auto, anchor].map(({ levels }) => levels[1].var);
    expect(own.slice(0, PROBATION_DAYS)).toEqual(anchors.slice(0, PROBATION_DAYS));
    expect(own.slice(PROBATION_DAYS)).not.toEqual(anchors.slice(PROBATION_DAYS));
  });

  it('is one coherent law on every day', () => {
    const [lower, higher] = auto.levels;
    expect(auto.gaps).toBeNull();
    expect(higher.var.every((value, day) => higher.es[day] >= value && value >= lower.var[day])).toBe(true);
  });

  it('gives a level the same figures whatever other levels are asked for', () => {
    const [alone] = rollMethods(['auto'], upTo(1900), { ...request, confidences: [0.99] });
    expect(alone.levels[0]).toEqual(auto.levels[1]);
  });

  it('forecasts today what its backtest would, on a refit day', () => {
    const blends = [400, 800, 1240, 1480].filter((day) => {
      const [, today] = forecastResults('auto', upTo(request.window + day), request);
      expect(today.var / auto.levels[1].var[day]).toBeCloseTo(1, 4);
      expect(today.params.daysOfEvidence).toBe(Math.min(day - 10, 1000));
      return today.params.members !== ANCHOR;
    });
    expect(blends.length).toBeGreaterThan(0);
  });

  it('says when it has no record to choose by', () => {
    expect(forecastResults('auto', upTo(400), request)[0].warnings.join()).toContain('starting method');
  });

  it('says when another method stands in for the one it would use', () => {
    const window = 20;
    const history = upTo(window);
    const [anchor] = forecastResults(ANCHOR, history, { ...request, window });
    const [result] = forecastResults('auto', history, { ...request, window });
    expect(anchor.var).toBeNull();
    expect(result.params.members).not.toBe(ANCHOR);
    expect(result.warnings.join()).toContain('the next one that has');
    expect(result.warnings.join()).not.toContain('starting method');
  });
});
