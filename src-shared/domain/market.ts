import type { CurveSeries } from './curves.ts';

/** Observations in ascending order of day, with no day twice and no missing value. */
export interface Series {
  days: Int32Array;
  values: Float64Array;
}

/** Whether arrays read from a file keep the promises of a `Series`. */
export function isSoundSeries({ days, values }: Series): boolean {
  return (
    days.length === values.length &&
    values.every(Number.isFinite) &&
    days.every((day, index) => index === 0 || day > days[index - 1])
  );
}

export interface PriceSeries extends Series {
  id: string;
  /** The quote currency, where the price file states one. May be a minor unit such as GBp. */
  currency: string | null;
  /** Compounded from a file of returns: its level is no price, so it cannot value a quantity. */
  fromReturns: boolean;
}

/** Units of `quote` per one `base`: EURUSD has base EUR and quote USD. */
export interface RateSeries extends Series {
  base: string;
  quote: string;
}

export interface Market {
  prices: PriceSeries[];
  rates: RateSeries[];
  curves: CurveSeries[];
}

export const NO_MARKET: Market = { prices: [], rates: [], curves: [] };

export const allSeries = ({ prices, rates, curves }: Market): Series[] => [...prices, ...rates, ...curves];

/** The daily P&L and forecasts of someone else's model, with the signs that its file has. */
export interface ModelHistory {
  name: string;
  days: Int32Array;
  pnl: Float64Array;
  var: Float64Array;
  es: Float64Array | null;
  /** The level that the VaR column's label states, as in "VaR 99%". */
  confidence?: number;
  /** The days that its label says the VaR is for, as in "10-day VaR". */
  horizon?: number;
}
