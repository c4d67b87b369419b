import type { RollingForecast, RollRequest } from '../method.ts';
import { filterOf } from '../models/model.ts';
import { Roller } from '../models/roller.ts';
import type { History } from '../scenarios/factor-model.ts';
import { resolveMethod, resolveModel } from './registry.ts';

/** A method cheaper than this is not worth a job, and a sorted window, of its own. */
const OWN_JOB_COST = 100;
const COMPOSITE_COST = 1500;

/** The daily forecasts of each method, in the order of `ids`. No figure depends on which methods roll together. */
export function rollMethods(ids: string[], history: History, request: RollRequest): RollingForecast[] {
  const models = ids.flatMap((id) => resolveModel(id) ?? []);
  const composites = ids.filter((id) => !resolveModel(id));
  const parts = composites.length + Math.min(1, models.length);
  const part = (index: number): RollRequest => ({
    ...request,
    progress: (fraction) => request.progress?.((index + fraction) / parts),
  });
  const forecasts = composites.map((id, index) => resolveMethod(id).roll(history, part(index)));
  if (models.length > 0) forecasts.push(...new Roller(models, request).roll(history, part(parts - 1)));
  return forecasts.sort((a, b) => ids.indexOf(a.method) - ids.indexOf(b.method));
}

/**
 * Splits methods into the groups that should each be one job, dearest first so that the pool finishes
 * evenly. Methods on one filter stay together, as do the cheap ones that only need a sorted window.
 */
export function shareWork(ids: string[]): string[][] {
  const groups = new Map<string, { ids: string[]; cost: number }>();
  for (const id of new Set(ids)) {
    const model = resolveModel(id);
    const filter = model && filterOf(model);
    const cost = model?.cost ?? COMPOSITE_COST;
    const key = cost >= Math.max(OWN_JOB_COST, 2 * (filter?.cost ?? 0)) ? id : `+${filter?.id ?? ''}`;
    const group = groups.get(key) ?? { ids: [], cost: filter?.cost ?? 0 };
    groups.set(key, { ids: [...group.ids, id], cost: group.cost + cost });
  }
  return [...groups.values()].sort((a, b) => b.cost - a.cost).map((group) => group.ids);
}
