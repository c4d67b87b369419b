import type { Day } from '#shared/domain/dates.ts';
import type { RateSeries } from '#shared/domain/market.ts';
import { valueOn, type Cleaner, type CleanSeries } from './clean-series.ts';
import type { Leg } from './factor.ts';
import { appendTo } from './matching.ts';

/** The quoted pairs whose product converts one currency into another. Empty for a currency into itself. */
export type RateRoute = Leg[];

export interface FxRates {
  /** Null where no chain of pairs links the currency to the base. */
  route(currency: string): RateRoute | null;
  /** Units of the base for one of the currency, on the valuation day. */
  last(currency: string): number | null;
}

export const rateName = ({ base, quote }: RateSeries) => base + quote;

/** A pair that stopped longer ago than this is used only where no live route exists. */
const LIVE_WITHIN_DAYS = 31;

/** Breadth first from the base, so fewest legs win; then the longest common history; then a direct quote. */
function findRoutes(
  pairs: { rate: RateSeries; series: CleanSeries }[],
  base: string,
): Map<string, RateRoute> {
  const sources = new Map<string, { currency: string; leg: Leg }[]>();
  for (const { rate, series } of pairs)
    appendTo(sources, rate.quote, { currency: rate.base, leg: { series, inverted: false } });
  for (const { rate, series } of pairs)
    appendTo(sources, rate.base, { currency: rate.quote, leg: { series, inverted: true } });

  const startOf = (route: RateRoute) => Math.max(...route.map((leg) => leg.series.days[0]));
  const routes = new Map<string, RateRoute>();
  let frontier = new Map<string, RateRoute>([[base, []]]);
  while (frontier.size > 0) {
    for (const [currency, route] of frontier) routes.set(currency, route);
    const next = new Map<string, RateRoute>();
    for (const [target, onward] of frontier) {
      for (const { currency, leg } of sources.get(target) ?? []) {
        if (routes.has(currency)) continue;
        const route = [leg, ...onward];
        const rival = next.get(currency);
        if (!rival || startOf(route) < startOf(rival)) next.set(currency, route);
      }
    }
    frontier = next;
  }
  return routes;
}

/** Rates into the base as known on `day`: quoted, inverted or crossed. */
export function ratesInto(base: string, quoted: RateSeries[], clean: Cleaner, day: Day): FxRates {
  const pairs = quoted
    .map((rate) => ({ rate, series: clean(rateName(rate), rate) }))
    .filter(({ series }) => series.days.length > 0 && series.days[0] <= day);
  const live = pairs.filter(({ series }) => series.days[series.days.length - 1] >= day - LIVE_WITHIN_DAYS);
  const routes = new Map([...findRoutes(pairs, base), ...findRoutes(live, base)]);
  const route = (currency: string) => routes.get(currency) ?? null;
  return {
    route,
    last: (currency) =>
      route(currency)?.reduce((product, { series, inverted }) => {
        const value = valueOn(series, day) ?? NaN;
        return inverted ? product / value : product * value;
      }, 1) ?? null,
  };
}
