import type { BacktestResult, DailyForecasts } from '#shared/domain/backtest.ts';
import { plural } from '#shared/format.ts';
import type { History } from '../history.ts';
import type { RollRequest } from '../method.ts';
import { resolveMethod } from '../methods/registry.ts';
import { RollCache } from '../methods/roll-cache.ts';
import { tailProbability } from '../sample.ts';
import { assess } from './assess.ts';
import { tailShape } from './tail-shape.ts';
import { untested } from './untested.ts';

/** One method at one confidence level. */
export interface Backtested {
  result: BacktestResult;
  daily: DailyForecasts;
}

const cache = new RollCache((law, confidences) =>
  confidences.map((confidence) => tailShape(law, tailProbability(confidence))),
);

/** Rolls the methods through the history and tests each at each level, in that order. */
export function backtestHistory(ids: string[], history: History, request: RollRequest): Backtested[] {
  const { window, refit, seed } = request;
  const pnl = history.pnl.subarray(window);
  const { forecasts, samples } = cache.roll(ids, history, request);

  return forecasts.flatMap(({ method, levels, pit, gaps, warnings }) => {
    const { label, kind } = resolveMethod(method).info;
    return levels.map((level, index): Backtested => {
      const es = {
        values: level.es,
        shapes: (samples.get(method) ?? []).map((day) => day[index]).filter((shape) => shape !== null),
      };
      const record = { ...level, pnl, es, pit: { values: pit, resolution: 0.5 / (window + 1) } };
      const assessment = assess(record, seed);
      const { missingDays, observations } = assessment;
      const reason = `No forecast on ${plural(missingDays, 'day')}. ${gaps?.reason ?? ''}`.trim();
      const tested = observations > 0 ? assessment : untested(level.confidence, missingDays, reason);
      return {
        result: {
          method,
          label,
          kind,
          window,
          refit,
          ...tested,
          ...(missingDays > 0 && { reason }),
          warnings,
        },
        daily: { method, ...level },
      };
    });
  });
}
