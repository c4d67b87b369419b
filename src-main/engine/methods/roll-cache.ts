import type { Law } from '../law.ts';
import type { RollingForecast, RollRequest } from '../method.ts';
import { Roller } from '../models/roller.ts';
import type { FactorModel, History } from '../scenarios/factor-model.ts';
import { resolveModel } from './registry.ts';
import { rollMethods } from './roll.ts';

const MOST_ENTRIES = 48;
const MOST_SAMPLED_DAYS = 32;

/** Later results share these arrays, so they must not be changed. */
export interface SampledRoll<Description> {
  forecasts: RollingForecast[];
  /** By method: its laws on 17 to 32 evenly spaced days, or on all days where there are fewer. */
  samples: Map<string, Description[]>;
}

interface Entry<Description> {
  pnl: Float64Array;
  /** Weak, so that a cached result does not keep a large book's factors in memory. */
  factors: WeakRef<FactorModel> | null;
  /** Null where a method cannot go on from where it stopped. */
  roller: Roller | null;
  forecasts: RollingForecast[];
  described: { method: string; index: number; description: Description }[];
}

/** A power of two, so that the days sampled from a longer history are among those of a shorter one. */
export function strideFor(days: number): number {
  let stride = 1;
  while (days > stride * MOST_SAMPLED_DAYS) stride *= 2;
  return stride;
}

function canReuse({ pnl, factors, roller }: Entry<unknown>, history: History): boolean {
  if (roller ? history.pnl.length < pnl.length : history.pnl.length !== pnl.length) return false;
  if (factors && factors.deref() !== history.model) return false;
  return pnl.every((value, day) => value === history.pnl[day]);
}

/**
 * Remembers backtests, so that a repeated one costs nothing and one on a history that has only grown costs
 * its new windows. Both give exactly the figures of a fresh run. A history whose earlier P&L has changed, as
 * it does when new prices move the exposures, is rolled afresh.
 */
export class RollCache<Description> {
  readonly #entries = new Map<string, Entry<Description>>();
  readonly #describe: (law: Law, confidences: number[]) => Description;

  /** A law does not outlive its day, so `describe` takes from it what the caller needs. */
  constructor(describe: (law: Law, confidences: number[]) => Description) {
    this.#describe = describe;
  }

  /** As `rollMethods`. */
  roll(ids: string[], history: History, request: Omit<RollRequest, 'visit'>): SampledRoll<Description> {
    const { window, refit, seed, confidences, options } = request;
    const key = JSON.stringify([
      ids,
      window,
      refit,
      seed,
      confidences,
      options,
      history.pnl[0],
      !history.model,
    ]);
    const found = this.#entries.get(key);
    this.#entries.delete(key);
    const entry = found && canReuse(found, history) ? found : this.#begin(ids, history, request);

    const stride = strideFor(history.pnl.length - window);
    if (entry !== found || entry.pnl.length < history.pnl.length) {
      const visit = (method: string, index: number, law: Law) => {
        if (index % stride !== 0) return;
        entry.described.push({ method, index, description: this.#describe(law, confidences) });
      };
      const visiting = { ...request, visit };
      entry.forecasts = entry.roller?.roll(history, visiting) ?? rollMethods(ids, history, visiting);
      entry.described = entry.described.filter(({ index }) => index % stride === 0);
      entry.pnl = history.pnl.slice();
    }
    this.#entries.set(key, entry);
    for (const oldest of [...this.#entries.keys()].slice(0, -MOST_ENTRIES)) this.#entries.delete(oldest);

    const samplesOf = (id: string) =>
      entry.described.filter(({ method }) => method === id).map(({ description }) => description);
    return { forecasts: entry.forecasts, samples: new Map(ids.map((id) => [id, samplesOf(id)])) };
  }

  /** A simulation keeps state that belongs to one set of factors, and a composite rolls in its own way. */
  #begin(ids: string[], history: History, request: RollRequest): Entry<Description> {
    const models = ids.flatMap((id) => resolveModel(id) ?? []);
    const simulates = models.some(({ reads }) => reads === 'factors');
    return {
      pnl: new Float64Array(0),
      factors: simulates && history.model ? new WeakRef(history.model) : null,
      roller: simulates || models.length < ids.length ? null : new Roller(models, request),
      forecasts: [],
      described: [],
    };
  }
}
