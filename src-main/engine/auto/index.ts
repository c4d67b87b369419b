import type { MethodInfo } from '#shared/domain/methods.ts';
import { english } from '#shared/format.ts';
import type { Fit } from '../estimator.ts';
import type { History } from '../history.ts';
import type { Law } from '../law.ts';
import type { Method, RollRequest } from '../method.ts';
import { forecastModel } from '../methods/horizon.ts';
import type { Model } from '../methods/model.ts';
import { Recorder } from '../methods/recorder.ts';
import { Roller } from '../methods/roller.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import { blend } from './blend.ts';
import { MEMBERS, Panel, PROBATION_DAYS } from './panel.ts';

const INFO: MethodInfo = {
  id: 'auto',
  label: 'Automatic choice',
  kind: 'automatic',
  assumes:
    'Methods that have backtested well go on doing so. It starts as filtered historical simulation, and then averages those of five methods that the backtest of earlier days supports.',
  misleads:
    'A few years of history separate methods only roughly, and its members all learn from the same window: a shock unlike anything in it surprises them all.',
  options: [],
};

const NO_MEMBER = 'None of the methods that it chooses from gives a forecast.';
const NO_RECORD = `There are under ${english.integer(PROBATION_DAYS)} days of backtest to choose by, so this is the figure of its starting method.`;

type Forecasts = Map<string, Pick<Fit, 'law'>>;

/** Takes the members through the history. `each` sees the panel before it learns the day's P&L. */
function convene(
  models: Model[],
  history: History,
  request: RollRequest,
  each?: (panel: Panel, forecasts: Forecasts, index: number) => void,
): Panel {
  const panel = new Panel(request.seed);
  let forecasts: Forecasts = new Map();
  function closeDaysBefore(index: number): void {
    for (; panel.days < index; forecasts = new Map()) {
      each?.(panel, forecasts, panel.days);
      panel.observe(forecasts, history.pnl[request.window + panel.days]);
    }
  }
  function visit(id: string, index: number, law: Law): void {
    closeDaysBefore(index);
    forecasts.set(id, { law });
  }
  new Roller(models, request).roll(history, { visit, progress: request.progress });
  closeDaysBefore(history.pnl.length - request.window);
  return panel;
}

function blended(chosen: [string, Pick<Fit, 'law'>][]): Outcome<Fit> {
  if (chosen.length === 0) return unavailable(NO_MEMBER);
  const params = { members: chosen.map(([id]) => id).join(', ') };
  return { law: blend(chosen.map(([, { law }]) => law)), params, warnings: [] };
}

/** The registry hands in its own lookup, since it lists this method too. */
export function createAuto(resolveModel: (id: string) => Model | null): Method {
  const members = () => MEMBERS.flatMap((id) => resolveModel(id) ?? []);
  return {
    info: INFO,

    forecast(history, request) {
      const outcomes = members().map(
        (model) =>
          [model.info.id, forecastModel(model, history, { ...request, progress: undefined })] as const,
      );
      const fits = new Map(outcomes.flatMap(([id, fit]) => (isUnavailable(fit) ? [] : [[id, fit] as const])));
      if (fits.size === 0) return outcomes[0][1];
      const panel = convene(members(), history, request);
      const chosen = panel.choose(fits);
      const fit = blended(chosen);
      if (isUnavailable(fit)) return fit;
      const rules = new Set(chosen.flatMap(([, { params }]) => params.horizonRule ?? []));
      const warnings = new Set(chosen.flatMap(([, member]) => member.warnings));
      return {
        law: fit.law,
        params: {
          ...fit.params,
          daysOfEvidence: panel.days,
          ...(rules.size > 0 && { horizonRule: [...rules].join(', ') }),
        },
        warnings: [...(panel.days < PROBATION_DAYS ? [NO_RECORD] : []), ...warnings],
        notesAt: (p) => ({
          warnings: [...new Set(chosen.flatMap(([, member]) => member.notesAt?.(p).warnings ?? []))],
        }),
      };
    },

    roll(history, request) {
      const recorder = new Recorder(INFO.id, request.confidences);
      convene(members(), history, request, (panel, forecasts, index) => {
        const law = recorder.record(blended(panel.choose(forecasts)), history.pnl[request.window + index]);
        if (law) request.visit?.(INFO.id, index, law);
      });
      return recorder.result();
    },
  };
}
