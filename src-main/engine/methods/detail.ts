import type { ConfidenceCurve, MethodDetail } from '#shared/domain/methods.ts';
import type { Plot } from '#shared/domain/plot.ts';
import type { Fit } from '../estimator.ts';
import type { History } from '../history.ts';
import type { ForecastRequest } from '../method.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { onBasis } from './basis.ts';
import { resultAt } from './figures.ts';
import { forecastAll } from './forecast.ts';
import { contextOf, planForecast } from './horizon.ts';
import { filterOf, type Model, type ModelContext } from './model.ts';
import { resolveMethod, resolveModel } from './registry.ts';
import { tailPlot } from './tail-plot.ts';
import { lastWindow, type Window } from './windows.ts';

const CURVE_LEVELS = [0.9, 0.925, 0.95, 0.96, 0.97, 0.975, 0.98, 0.985, 0.99, 0.9925, 0.995, 0.9975, 0.999];

/** The window's days in ascending order, as the model sees them. */
function comparableDays(model: Model, window: Window): Float64Array {
  const filter = filterOf(model);
  const view = filter && window.filtered(filter);
  if (!view || isUnavailable(view)) return window.sample.sorted;
  const volatility = Math.sqrt(view.variances[view.variances.length - 1]);
  return view.residuals().sorted.map((z) => view.fit.process.mean + volatility * z);
}

function diagnose(model: Model, window: Window, fit: Outcome<Fit>, context: ModelContext): Plot[] {
  if (isUnavailable(fit)) return [];
  const own = model.diagnose(window, fit, context);
  const days = comparableDays(model, window);
  if (Number.isNaN(fit.law.cdf(days[0]))) return own;
  return [...own, tailPlot(days, fit.law, context.tailProbabilities, filterOf(model) !== null)];
}

/** Diagnostics are of the one-day fit, whatever the horizon. */
function fitWithDiagnostics(model: Model, history: History, request: ForecastRequest) {
  const plan = planForecast(model, history, request);
  if (isUnavailable(plan)) return { fit: plan, plots: [] };
  const { window, context } = plan;
  const fit = model.fit(window, context);
  const forecast = plan.finish(onBasis(model, window, fit, context));
  if (plan.rule === 'square-root') return { fit: forecast, plots: diagnose(model, window, fit, context) };
  const daily = lastWindow(history, request.window, request.options);
  const oneDay = contextOf(request, 1);
  return { fit: forecast, plots: diagnose(model, daily, model.fit(daily, oneDay), oneDay) };
}

function withDates(plot: Plot, days: ArrayLike<number>): Plot {
  if (plot.x.kind !== 'date') return plot;
  return {
    ...plot,
    series: plot.series.map((series) => ({ ...series, x: Float64Array.from(series.x, (at) => days[at]) })),
  };
}

/** `days` has the date of each day of the history. */
export function methodDetail(
  id: string,
  history: History & { days: ArrayLike<number> },
  request: ForecastRequest,
): MethodDetail {
  const method = resolveMethod(id);
  const model = resolveModel(id);
  const { fit, plots } = model
    ? fitWithDiagnostics(model, history, request)
    : { fit: method.forecast(history, request), plots: [] };
  const results = request.confidences.map((confidence) => resultAt(method.info, fit, confidence));
  return {
    info: method.info,
    results,
    params: results.length === 1 || isUnavailable(fit) ? results[0].params : fit.params,
    warnings: [...new Set(results.flatMap(({ warnings }) => warnings))],
    reason: isUnavailable(fit) ? fit.reason : null,
    diagnostics: plots.map((plot) => withDates(plot, history.days)),
  };
}

/** From 90% to 99.9%, and at the request's own levels. */
export function confidenceCurves(
  ids: string[],
  history: History,
  request: ForecastRequest,
): ConfidenceCurve[] {
  const confidences = [...new Set([...CURVE_LEVELS, ...request.confidences])].sort((a, b) => a - b);
  const all = forecastAll(ids, history, { ...request, confidences });
  return ids.map((method) => {
    const results = all.filter((result) => result.method === method);
    const { label, kind } = results[0];
    return { method, label, kind, confidences, var: results.map((r) => r.var), es: results.map((r) => r.es) };
  });
}
