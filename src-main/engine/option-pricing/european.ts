import { normalCdf } from '../math/normal.ts';

/** What an option's price rests on. Rates are continuously compounded fractions. */
export interface OptionInputs {
  /** 1 for a call, −1 for a put. */
  sign: number;
  spot: number;
  strike: number;
  years: number;
  volatility: number;
  rate: number;
  /** What holding the underlying earns: its dividend yield, a foreign rate, or `rate` for a future. */
  yield: number;
}

export const intrinsicValue = ({ sign, spot, strike }: OptionInputs) => Math.max(0, sign * (spot - strike));

/** Black, Scholes and Merton. */
export function europeanPrice(inputs: OptionInputs): number {
  const { sign, spot, strike, years, volatility, rate } = inputs;
  const asset = spot * Math.exp(-inputs.yield * years);
  const money = strike * Math.exp(-rate * years);
  const deviation = volatility * Math.sqrt(years);
  if (!(deviation > 0 && spot > 0)) return Math.max(0, sign * (asset - money));
  const upper = Math.log(asset / money) / deviation + deviation / 2;
  return Math.max(
    0,
    sign * (asset * normalCdf(sign * upper) - money * normalCdf(sign * (upper - deviation))),
  );
}
