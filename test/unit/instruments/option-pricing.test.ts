import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { americanPrice } from '../../../src-main/engine/option-pricing/american.ts';
import { europeanPrice, intrinsicValue } from '../../../src-main/engine/option-pricing/european.ts';
import { greeksOf } from '../../../src-main/engine/option-pricing/greeks.ts';
import { impliedVolatility } from '../../../src-main/engine/option-pricing/implied-volatility.ts';
import { optionKernels } from '../../../src-main/engine/option-pricing/kernels/fastest.ts';
import { scenarioPricer } from '../../../src-main/engine/option-pricing/scenario-pricer.ts';
import { expectNear } from '../decisions/books.ts';
import { quantLib } from './support.ts';

const cases = quantLib.options.map((row) => {
  const { days, european, american, delta, gamma, vega, ...market } = Object.fromEntries(
    quantLib.optionColumns.map((name, at) => [name, row[at]]),
  );
  return {
    inputs: { ...market, strike: 100, years: days / 365 },
    european,
    american,
    greeks: { delta, gamma, vega },
  };
});

/** A price under a cent on a strike of 100 is held to a thousandth of that cent. */
const LEAST_PRICE = 0.01;

function expectWithinTenBasisPoints(actual, expected, inputs) {
  expect(Math.abs(actual - expected) / Math.max(expected, LEAST_PRICE), JSON.stringify(inputs)).toBeLessThan(
    1e-3,
  );
}

/** Prices the option of `today` in each of a list of other markets, which are given as scenarios. */
function pricerOf(today, { isAmerican = true, yieldMove = 'none' } = {}) {
  const pricer = scenarioPricer(today, { isAmerican, response: 1, movesRate: true, yieldMove });
  return (markets) => {
    const { spotMoves, seriesMoves, rateMoves, yieldMoves } = optionKernels().lanes;
    markets.forEach((market, at) => {
      spotMoves[at] = market.spot / today.spot - 1;
      seriesMoves[at] = market.volatility / today.volatility - 1;
      rateMoves[at] = market.rate - today.rate;
      yieldMoves[at] = market.yield - today.yield;
    });
    optionKernels().takeSeriesLogs(markets.length);
    pricer.moveToExpiry(markets.length);
    return [...pricer.price(markets.length, 1).subarray(0, markets.length)];
  };
}

describe('against QuantLib', () => {
  test('European prices and Greeks', () => {
    for (const { inputs, european, greeks } of cases) {
      expectNear(europeanPrice(inputs), european, 1e-9, 1e-3);
      const ours = greeksOf(europeanPrice, inputs);
      for (const [name, expected] of Object.entries(greeks)) expectNear(ours[name], expected, 1e-3, 0.01);
    }
  });

  test('European prices as scenarios of a market that is far away', () => {
    for (const { inputs, european } of cases) {
      const today = { ...inputs, spot: 103, volatility: 0.23, rate: 0.0137, yield: 0.03 };
      expectNear(pricerOf(today, { isAmerican: false, yieldMove: 'own' })([inputs])[0], european, 1e-9, 1e-3);
    }
  });

  test('American prices are within 0.1%', () => {
    for (const { inputs, american } of cases)
      expectWithinTenBasisPoints(americanPrice(inputs), american, inputs);
  });

  test('and so they are as scenarios of a market that is far away', () => {
    for (const { inputs, american } of cases) {
      const today = { ...inputs, spot: 103, volatility: 0.23, rate: inputs.rate + 0.0137 };
      const isFuture = inputs.rate === inputs.yield;
      expectWithinTenBasisPoints(
        pricerOf(
          { ...today, ...(isFuture && { yield: today.rate }) },
          { yieldMove: isFuture ? 'with-rate' : 'none' },
        )([inputs])[0],
        american,
        inputs,
      );
    }
  });
});

describe('properties', () => {
  const between = (min, max) =>
    fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
  const option = fc.record({
    sign: fc.constantFrom(1, -1),
    spot: between(50, 160),
    strike: fc.constant(100),
    years: between(0.003, 3),
    volatility: between(0.06, 1),
    rate: between(-0.01, 0.1),
    yield: fc.oneof(fc.constant(0), between(0, 0.08)),
  });
  const holds = (property, numRuns = 400) => fc.assert(fc.property(option, property), { seed: 4, numRuns });

  test('put-call parity', () =>
    holds((inputs) => {
      const forward =
        inputs.spot * Math.exp(-inputs.yield * inputs.years) - 100 * Math.exp(-inputs.rate * inputs.years);
      expectNear(
        europeanPrice({ ...inputs, sign: 1 }) - europeanPrice({ ...inputs, sign: -1 }),
        forward,
        1e-12,
        100,
      );
    }));

  test('an American option is worth at least the European one and its exercise, and more with more time', () =>
    holds((inputs) => {
      const price = americanPrice(inputs);
      expect(price).toBeGreaterThanOrEqual(Math.max(europeanPrice(inputs), intrinsicValue(inputs)));
      expect(americanPrice({ ...inputs, years: 1.5 * inputs.years })).toBeGreaterThan(
        price * (1 - 1e-5) - 1e-9,
      );
    }));

  test('a call on what pays nothing is never exercised early', () =>
    holds((inputs) => {
      const call = { ...inputs, sign: 1, yield: 0, rate: Math.abs(inputs.rate) };
      expectNear(americanPrice(call), europeanPrice(call), 1e-12, 1);
    }));

  test('the implied volatility gives the price back', () =>
    holds((inputs) => {
      for (const model of [europeanPrice, americanPrice]) {
        const price = model(inputs);
        const { volatility, bound } = impliedVolatility(model, inputs, price);
        expectNear(volatility === null ? bound : model({ ...inputs, volatility }), price, 1e-5, 0.1);
      }
    }, 100));

  test('interpolated scenarios are within 0.1% of the exact price, in crashes too', () => {
    const scenario = fc.tuple(between(0.4, 1.4), between(0.5, 3), between(-0.02, 0.02));
    fc.assert(
      fc.property(option, scenario, (today, [spot, volatility, rate]) => {
        const moved = {
          ...today,
          spot: spot * today.spot,
          volatility: volatility * today.volatility,
          rate: today.rate + rate,
        };
        expectWithinTenBasisPoints(pricerOf(today)([moved])[0], americanPrice(moved), moved);
      }),
      { seed: 5, numRuns: 3000 },
    );
  });

  test('so are those in which a rate that is nearly zero today has risen', () => {
    const today = {
      sign: -1,
      spot: 132,
      strike: 100,
      years: 0.164,
      volatility: 0.144,
      rate: 7.39e-7,
      yield: 7.33e-7,
    };
    const moved = { ...today, spot: 115.4, volatility: 0.325, rate: 0.0066 };
    expectWithinTenBasisPoints(pricerOf(today)([moved])[0], americanPrice(moved), moved);
  });

  const nearby = (today, count) =>
    Array.from({ length: count }, (_, at) => ({
      ...today,
      spot: today.spot * Math.exp(0.15 * Math.sin(at) ** 3),
      volatility: today.volatility * Math.exp(0.4 * Math.sin(2.3 * at) ** 3),
      rate: today.rate + 0.005 * Math.sin(3.7 * at) ** 3,
    }));

  test('so are the moves of ordinary days, and no price depends on the scenarios before or beside it', () =>
    holds((today) => {
      const markets = nearby(today, 41);
      const price = pricerOf(today);
      const prices = price(markets);
      markets.forEach((market, at) => expectWithinTenBasisPoints(prices[at], americanPrice(market), market));
      expect(price(markets)).toEqual(prices);
      expect(pricerOf(today)(markets.toReversed()).toReversed()).toEqual(prices);
    }, 100));

  test.each([
    ['the rate outweighs the volatility', { spot: 102, years: 3, volatility: 0.04, rate: 0.11, yield: 0 }],
    [
      'a put is deep in the money at a rate near zero',
      { spot: 2, years: 5, volatility: 0.9, rate: 0.0008, yield: 0 },
    ],
  ])('and those where %s', (_, market) => {
    const today = { sign: -1, strike: 100, ...market };
    const markets = nearby(today, 500);
    pricerOf(today)(markets).forEach((price, at) =>
      expectWithinTenBasisPoints(price, americanPrice(markets[at]), markets[at]),
    );
  });

  test('where the underlying falls to nothing, a put is worth its strike and a call nothing', () =>
    holds((today) => {
      const [price] = pricerOf(today)([{ ...today, spot: -0.2 * today.spot }]);
      expectNear(
        price,
        today.sign < 0 ? 100 * Math.max(1, Math.exp(-today.rate * today.years)) : 0,
        1e-12,
        1,
      );
    }, 50));

  test.each(['spot', 'volatility', 'rate'])('a %s that is no number gives no price', (name) => {
    const today = { sign: -1, spot: 100, strike: 100, years: 1, volatility: 0.3, rate: 0.04, yield: 0.01 };
    for (const isAmerican of [false, true])
      expect(pricerOf(today, { isAmerican })([{ ...today, [name]: NaN }])).toEqual([NaN]);
  });
});
