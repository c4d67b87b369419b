import type { MethodInfo } from '#shared/domain/methods.ts';
import { english } from '#shared/format.ts';
import type { Fit } from '../estimator.ts';
import { evt } from '../estimators/evt.ts';
import { historical } from '../estimators/historical.ts';
import type { Law } from '../law.ts';
import type { Method, RollRequest } from '../method.ts';
import { filteredModel } from '../models/filtered-model.ts';
import { forecastModel } from '../models/horizon.ts';
import type { Model } from '../models/model.ts';
import { joinRecordings, Recorder } from '../models/recorder.ts';
import { Roller } from '../models/roller.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import type { History } from '../scenarios/factor-model.ts';
import { blend } from './blend.ts';
import { lastReview, MEMBERS, Panel, PROBATION_DAYS, RECORD_DAYS } from './panel.ts';
import { threshold } from './threshold-filter.ts';

const INFO: MethodInfo = {
  id: 'auto',
  label: 'Automatic choice',
  kind: 'automatic',
  assumes:
    'Methods that have backtested well go on doing so. It starts as filtered historical simulation, and blends in those of five other methods that have done at least as well on earlier days.',
  misleads:
    'A few years of history separate methods only roughly, and its members all learn from the same window: a shock unlike anything in it surprises them all.',
  options: [],
};

const NO_MEMBER = 'None of the methods that it chooses from gives a forecast.';
const NO_RECORD = `There are under ${english.integer(PROBATION_DAYS)} days of backtest to choose by, so this is the figure of its starting method.`;
const STAND_IN =
  'The method that it would use has no forecast on this window, so this is the figure of the next one that has.';

type Forecasts = Map<string, Pick<Fit, 'law'>>;

/** Takes the members through the P&L. `each` sees a day's forecasts before the panel learns its outcome. */
function convene(
  panel: Panel,
  models: Model[],
  pnl: Float64Array,
  request: RollRequest,
  each?: (forecasts: Forecasts, index: number) => void,
): void {
  let forecasts: Forecasts = new Map();
  let today = 0;
  function closeDaysBefore(index: number): void {
    for (; today < index; today++) {
      each?.(forecasts, today);
      panel.observe(forecasts, pnl[request.window + today]);
      forecasts = new Map();
    }
  }
  function visit(id: string, index: number, law: Law): void {
    closeDaysBefore(index);
    forecasts.set(id, { law });
  }
  new Roller(models, request).roll({ pnl, model: null }, { visit, progress: request.progress });
  closeDaysBefore(pnl.length - request.window);
}

/** The panel as a backtest would leave it, from only the days that its last review looks at. */
function panelAfter({ pnl }: History, models: Model[], request: RollRequest): { panel: Panel; days: number } {
  const end = lastReview(pnl.length - request.window);
  if (end === null) return { panel: new Panel(request.seed), days: 0 };
  const days = Math.min(end, RECORD_DAYS);
  const start = end - days - ((end - days) % request.refit);
  const panel = new Panel(request.seed, start);
  convene(panel, models, pnl.subarray(start, request.window + end), request);
  return { panel, days };
}

function blended(chosen: [string, Pick<Fit, 'law'>][]): Outcome<Fit> {
  if (chosen.length === 0) return unavailable(NO_MEMBER);
  const params = { members: chosen.map(([id]) => id).join(', ') };
  return { law: blend(chosen.map(([, { law }]) => law)), params, warnings: [] };
}

/** The registry hands in its own lookup, since it lists this method too. */
export function createAuto(resolveModel: (id: string) => Model | null): Method {
  const own = [historical, evt].map((estimator) => filteredModel(threshold, estimator));
  const members = () =>
    MEMBERS.flatMap((id) => own.find(({ info }) => info.id === id) ?? resolveModel(id) ?? []);
  return {
    info: INFO,

    forecast(history, request) {
      const outcomes = members().map(
        (model) =>
          [model.info.id, forecastModel(model, history, { ...request, progress: undefined })] as const,
      );
      const fits = new Map(outcomes.flatMap(([id, fit]) => (isUnavailable(fit) ? [] : [[id, fit] as const])));
      if (fits.size === 0) return outcomes[0][1];
      const { panel, days } = panelAfter(history, members(), request);
      const chosen = panel.choose(fits);
      const fit = blended(chosen);
      if (isUnavailable(fit)) return fit;
      const rules = new Set(chosen.flatMap(([, { params }]) => params.horizonRule ?? []));
      const standsIn = !panel.supports(chosen[0][0]);
      const warnings = new Set(chosen.flatMap(([, member]) => member.warnings));
      return {
        law: fit.law,
        params: {
          ...fit.params,
          daysOfEvidence: days,
          ...(rules.size > 0 && { horizonRule: [...rules].join(', ') }),
        },
        warnings: [...(standsIn ? [STAND_IN] : days === 0 ? [NO_RECORD] : []), ...warnings],
        notesAt: (p) => ({
          warnings: [...new Set(chosen.flatMap(([, member]) => member.notesAt?.(p).warnings ?? []))],
        }),
      };
    },

    roll(history, request) {
      const recorder = new Recorder(INFO.id, request.confidences);
      const panel = new Panel(request.seed);
      convene(panel, members(), history.pnl, request, (forecasts, index) => {
        const law = recorder.record(blended(panel.choose(forecasts)), history.pnl[request.window + index]);
        if (law) request.visit?.(INFO.id, index, law);
      });
      return joinRecordings([recorder.recording()]);
    },
  };
}
