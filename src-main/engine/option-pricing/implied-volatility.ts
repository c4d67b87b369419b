import { findRoot } from '../math/roots.ts';
import type { OptionInputs } from './european.ts';

export type OptionModel = (inputs: OptionInputs) => number;

const VOLATILITIES = { least: 0.005, most: 8 };

/** Null, with the bound that the price is beyond, where no volatility gives it. */
export function impliedVolatility(
  model: OptionModel,
  inputs: OptionInputs,
  price: number,
): { volatility: number } | { volatility: null; bound: number } {
  const at = (volatility: number) => model({ ...inputs, volatility });
  const least = at(VOLATILITIES.least);
  // Where it is worth only its exercise value, a whole range of volatilities gives that price.
  if (price <= least + 1e-9 * inputs.strike) return { volatility: null, bound: least };
  let high = 0.5;
  while (high < VOLATILITIES.most && at(high) < price) high *= 2;
  const volatility = findRoot((each) => at(each) - price, VOLATILITIES.least, high, 1e-10);
  return volatility === null ? { volatility, bound: at(high) } : { volatility };
}
