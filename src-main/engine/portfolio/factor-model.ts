import type { FactorModel, RiskFactor } from '../history.ts';
import type { Appraisal } from './appraisal.ts';
import type { Calendar } from '../market/calendar.ts';
import type { CleanSeries } from '../market/clean-series.ts';
import type { RateRoute } from '../market/fx.ts';

function routeReturns(route: RateRoute, calendar: Calendar): Float64Array {
  const total = new Float64Array(calendar.days.length - 1);
  for (const { series, inverted } of route) {
    const { returns } = calendar.align(series);
    for (let day = 0; day < total.length; day++) {
      const change = inverted ? -returns[day] / (1 + returns[day]) : returns[day];
      total[day] += change + total[day] * change;
    }
  }
  return total;
}

/** One factor for each price history, named as its series, and one for each foreign currency, named as that. */
export function factorModelOf(
  { held, rates }: Appraisal,
  calendar: Calendar,
  returns: FactorModel['returns'],
): FactorModel {
  const factors: RiskFactor[] = [];
  const indices = new Map<CleanSeries | string, number>();
  function indexOf(key: CleanSeries | string, make: () => RiskFactor): number {
    let index = indices.get(key);
    if (index === undefined) indices.set(key, (index = factors.push(make()) - 1));
    return index;
  }

  const exposures = held.map(({ type, exposure, history, currency }) => {
    const route = rates.route(currency) ?? [];
    return {
      type,
      amount: exposure ?? NaN,
      priceFactor:
        history &&
        indexOf(history, () => ({
          name: history.name,
          kind: 'price',
          returns: calendar.align(history).returns,
        })),
      rateFactor:
        route.length === 0
          ? null
          : indexOf(currency, () => ({
              name: currency,
              kind: 'rate',
              returns: routeReturns(route, calendar),
            })),
    };
  });
  return { factors, exposures, returns };
}
