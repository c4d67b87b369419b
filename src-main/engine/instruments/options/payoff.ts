import type { Factor } from '../../market/factor.ts';
import { addScaledInPlace } from '../../math/vectors.ts';
import { americanPrice } from '../../option-pricing/american.ts';
import { europeanPrice, type OptionInputs } from '../../option-pricing/european.ts';
import type { OptionModel } from '../../option-pricing/implied-volatility.ts';
import { americanPricer } from '../../option-pricing/premium-grid.ts';
import type { Moves } from '../../scenarios/moves.ts';
import type { FormulaPayoff } from '../../scenarios/payoff.ts';
import type { Underlying } from './underlying.ts';
import type { Volatility } from './volatility.ts';

/** A zero rate at expiry, as the pillars that it is read between and their weights. */
export type RateReading = [Factor, number][];

export interface ScenarioOption {
  today: OptionInputs;
  price: number;
  isAmerican: boolean;
  underlying: Underlying;
  volatility: Volatility;
  rate: RateReading;
  /** What moves the yield: nothing, a foreign rate, or for a future the same reading as `rate`. */
  yield: RateReading;
  fx: Factor | null;
  /** In the base currency, for one point of the option's price. */
  pointValue: number;
}

/** Rough nanoseconds for one scenario. */
const COSTS = { european: 90, interpolated: 300, exact: 150_000 };
/** A simulated fall can pass 100%. A volatility stops here, and a price at zero. */
const LEAST_VOLATILITY_RATIO = 0.01;

function movesOfRate(reading: RateReading, moves: Moves): Float64Array {
  return reading.reduce<Float64Array>(
    (sum, [factor, weight]) => addScaledInPlace(sum, weight, moves.of(factor)),
    new Float64Array(moves.count),
  );
}

function pricerOf({ today, isAmerican, rate, yield: earned }: ScenarioOption): {
  price: OptionModel;
  cost: number;
} {
  if (!isAmerican) return { price: europeanPrice, cost: COSTS.european };
  // The grid has no axis for a yield that moves by itself.
  if (earned.length > 0 && earned !== rate) return { price: americanPrice, cost: COSTS.exact };
  return { price: americanPricer(today, earned === rate), cost: COSTS.interpolated };
}

/** Gives the payoff of the option, priced again in full, with its volatility also multiplied by a number. */
export function optionPayoffs(option: ScenarioOption): (volatilityMultiple: number) => FormulaPayoff {
  const { today, underlying, volatility, fx, pointValue } = option;
  const { price, cost } = pricerOf(option);
  const pillars = [...option.rate, ...option.yield].map(([factor]) => factor);
  const read = [underlying.along, underlying.against, volatility.factor, fx, ...pillars];
  const factors = [...new Set(read.filter((factor) => factor !== null))];
  let now: number | undefined;

  return (multiple) => ({
    shape: 'formula',
    factors,
    cost,
    value: option.price * pointValue,
    addPnl(total, units, moves) {
      now ??= price(today);
      const still = new Float64Array(moves.count);
      const [along, against, series, currency] = read
        .slice(0, 4)
        .map((factor) => (factor ? moves.of(factor) : still));
      const [rates, yields] = [movesOfRate(option.rate, moves), movesOfRate(option.yield, moves)];
      const moved = { ...today };
      for (let at = 0; at < total.length; at++) {
        moved.spot = (today.spot * Math.max(0, 1 + along[at])) / Math.max(1e-6, 1 + against[at]);
        const growth =
          series[at] === 0 ? 1 : Math.max(LEAST_VOLATILITY_RATIO, 1 + series[at]) ** volatility.response;
        moved.volatility = today.volatility * multiple * growth;
        moved.rate = today.rate + rates[at];
        moved.yield = today.yield + yields[at];
        total[at] += units * pointValue * (price(moved) * (1 + currency[at]) - now);
      }
    },
  });
}
