import type { MethodOptions, RiskSettings } from '#shared/domain/settings.ts';
import { bootstrapIntervals } from '../../engine/methods/bootstrap.ts';
import { confidenceCurves, methodDetail } from '../../engine/methods/detail.ts';
import { forecastAll } from '../../engine/methods/forecast.ts';
import { checkOptions, methodCatalog, resolveMethod } from '../../engine/methods/registry.ts';
import { shareWork } from '../../engine/methods/roll.ts';
import { requireScenarios } from '../../engine/portfolio/scenarios.ts';
import { loadScenarios } from '../load-scenarios.ts';
import type { BookSource } from '../source.ts';
import type { TaskContext } from '../task.ts';

/** The methods to run are `settings.methods`. */
export interface MethodsInput {
  source: BookSource;
  settings: RiskSettings;
}

async function historyFor({ source, settings }: MethodsInput) {
  checkOptions(settings.options);
  const scenarios = await loadScenarios(source, settings);
  requireScenarios(scenarios, settings.window);
  return scenarios;
}

export function catalog() {
  return methodCatalog();
}

/** Refuses unknown methods and options; gives the groups of methods that should each be one job. */
export function plan({ methods, options }: { methods: string[]; options: MethodOptions }) {
  checkOptions(options);
  methods.forEach(resolveMethod);
  return shareWork(methods);
}

export async function forecast(input: MethodsInput, { progress }: TaskContext) {
  const { settings } = input;
  return forecastAll(settings.methods, await historyFor(input), { ...settings, progress });
}

export async function curves(input: MethodsInput, { progress }: TaskContext) {
  const { settings } = input;
  return confidenceCurves(settings.methods, await historyFor(input), { ...settings, progress });
}

export async function detail(input: MethodsInput & { method: string }, { progress }: TaskContext) {
  return methodDetail(input.method, await historyFor(input), { ...input.settings, progress });
}

export async function bootstrap(input: MethodsInput, { progress }: TaskContext) {
  const { settings } = input;
  const history = await historyFor(input);
  return settings.methods.flatMap((id, done) =>
    bootstrapIntervals(id, history, {
      ...settings,
      progress: (fraction) => progress((done + fraction) / settings.methods.length),
    }),
  );
}
