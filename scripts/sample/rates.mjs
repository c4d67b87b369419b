// Invents yield curves, a credit spread and an index of implied volatility, from the factors behind the prices.
import { inventPrices } from './market.mjs';

export const SPREAD = 'Invented credit spread (%)';
export const VOLATILITY = 'Broadmark implied volatility';
export const TENOR_YEARS = [1, 2, 5, 10, 30];

/** The last day's zero rates, in percent. */
const LAST_CURVES = { USD: [3.7, 3.65, 3.8, 4.15, 4.6], EUR: [2, 2.05, 2.35, 2.75, 3.2] };
/** Rates fall by a percentage point when bonds of this duration gain as many percent. */
const DURATION = 7;

export const tenorId = (currency, years) => `${currency} zero ${years}Y`;

/** The history of each by its name, in percent. */
export function inventRates(dates) {
  const driver = (id, own, loads) => ({ id, last: 1000, own, drift: 0, loads });
  const paths = inventPrices(
    [
      driver('USD', 0.008, { bonds: 1 }),
      driver('EUR', 0.02, { bonds: 0.8 }),
      driver('slope', 0.02, {}),
      driver('equity', 0.06, { equity: 1 }),
    ],
    dates,
    2,
  );
  const logsOf = (id) => paths.get(id).map((level) => Math.log(level / 1000));
  const rounded = (values) => values.map((value) => Number(value.toFixed(3)));
  const [slope, equity] = ['slope', 'equity'].map(logsOf);

  /** What is left on each day of the equity moves so far, when a share of it fades daily. */
  function lingering(fading) {
    let sum = 0;
    return equity.map((level, day) => (sum = (1 - fading) * sum + (day > 0 ? level - equity[day - 1] : 0)));
  }

  return new Map([
    ...Object.entries(LAST_CURVES).flatMap(([currency, last]) =>
      TENOR_YEARS.map((years, pillar) => [
        tenorId(currency, years),
        rounded(
          logsOf(currency).map(
            (level, day) => last[pillar] - (100 * (level - slope[day] * Math.exp(-years / 4))) / DURATION,
          ),
        ),
      ]),
    ),
    [SPREAD, rounded(lingering(0.005).map((move) => 1.3 * Math.exp(-1.5 * move)))],
    [VOLATILITY, rounded(lingering(0.04).map((move) => 17 * Math.exp(-4.5 * move)))],
  ]);
}
