import { historical } from '../estimators/historical.ts';
import type { ForecastRequest } from '../method.ts';
import { isUnavailable } from '../outcome.ts';
import type { History } from '../scenarios/factor-model.ts';
import { planForecast } from './horizon.ts';
import { sampleModel, type Model, type OwnScenarioSet } from './model.ts';

export interface AsHistorical {
  model: Model;
  history: OwnScenarioSet;
  request: ForecastRequest;
}

const HISTORICAL = sampleModel(historical);

/**
 * A method that makes its own scenarios, as historical simulation on them: the same figures, in a form that
 * can be resampled and shared out. Null for any other method, and where there are no scenarios.
 */
export function asHistorical(model: Model, history: History, request: ForecastRequest): AsHistorical | null {
  if (!model.scenarios) return null;
  const plan = planForecast(model, history, request);
  if (isUnavailable(plan)) return null;
  const scenarios = model.scenarios(plan.window, plan.context);
  if (isUnavailable(scenarios)) return null;
  const horizon = plan.rule === 'square-root' ? request.horizon : 1;
  return {
    model: HISTORICAL,
    history: scenarios,
    request: { ...request, horizon, window: scenarios.pnl.length },
  };
}
