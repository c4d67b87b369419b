import { indexOnOrBefore, toDay, type Day } from '#shared/domain/dates.ts';
import type { Series } from '#shared/domain/market.ts';
import type { DateRange } from '#shared/domain/stress.ts';
import type { Appraisal } from '../../portfolio/appraisal.ts';
import type { RateRoute } from '../../market/fx.ts';
import { REVALUATIONS } from '../../portfolio/revalue.ts';
import type { Scenarios } from '../../portfolio/scenario-types.ts';
import { unavailable, type Outcome } from '../../outcome.ts';

/** What one unit of money in each holding makes in a scenario; null for a holding without data. */
export type UnitReturns = (number | null)[];

/** Calendar days for which a close stands in for later ones: a market's longest holiday. */
const STANDS_FOR = 7;
/** Less for a series' very last close, since nothing shows that a holiday is all that followed it. */
const LAST_STANDS_FOR = 4;

/** From the close of one day to the close of another; null unless the series has a close near each. */
export function seriesReturn({ days, values }: Series, from: Day, to: Day): number | null {
  const [start, end] = [indexOnOrBefore(days, from), indexOnOrBefore(days, to)];
  if (start < 0 || from - days[start] > STANDS_FOR) return null;
  const hasEnded = end === days.length - 1;
  if (to - days[end] > (hasEnded ? LAST_STANDS_FOR : STANDS_FOR) || (hasEnded && end === start)) return null;
  return values[end] / values[start] - 1;
}

export function routeReturn(route: RateRoute, from: Day, to: Day): number | null {
  let growth = 1;
  for (const { series, inverted } of route) {
    const change = seriesReturn(series, from, to);
    if (change === null) return null;
    growth = inverted ? growth / (1 + change) : growth * (1 + change);
  }
  return growth - 1;
}

/** From each holding's own series, which may reach back before the book's common calendar. */
export function returnsBetween({ held, rates }: Appraisal, from: Day, to: Day): UnitReturns {
  return held.map(({ type, history, currency }) => {
    const route = rates.route(currency);
    const price = history ? seriesReturn(history, from, to) : 0;
    const rate = route && routeReturn(route, from, to);
    return price === null || rate === null ? null : REVALUATIONS[type](price, rate);
  });
}

/** Uses no price from outside the dates of the settings. */
export function replay(appraisal: Appraisal, { summary }: Scenarios, range: DateRange): Outcome<UnitReturns> {
  if (range.to > summary.asOf) return unavailable(`The prices in use end on ${summary.asOf}.`);
  if (toDay(range.from) < appraisal.range.from) return unavailable('It starts before the first date in use.');
  return returnsBetween(appraisal, toDay(range.from), toDay(range.to));
}
