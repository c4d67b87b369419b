import type { BacktestResult, DailyForecasts } from '#shared/domain/backtest.ts';
import { plural } from '#shared/format.ts';
import type { History } from '../history.ts';
import type { RollRequest } from '../method.ts';
import { resolveMethod } from '../methods/registry.ts';
import { rollMethods } from '../methods/roll.ts';
import { tailProbability } from '../sample.ts';
import { assess } from './assess.ts';
import { isSampledDay, tailShape, type TailShape } from './tail-shape.ts';
import { untested } from './untested.ts';

/** One method at one confidence level. */
export interface Backtested {
  result: BacktestResult;
  daily: DailyForecasts;
}

/** Rolls the methods through the history and tests each at each level, in that order. */
export function backtestHistory(ids: string[], history: History, request: RollRequest): Backtested[] {
  const { window, refit, confidences, seed } = request;
  const pnl = history.pnl.subarray(window);
  const shapes = new Map(ids.map((id) => [id, confidences.map((): TailShape[] => [])]));
  const forecasts = rollMethods(ids, history, {
    ...request,
    visit(id, index, law) {
      if (!isSampledDay(index, pnl.length)) return;
      shapes.get(id)?.forEach((collected, level) => {
        const shape = tailShape(law, tailProbability(confidences[level]));
        if (shape) collected.push(shape);
      });
    },
  });

  return forecasts.flatMap(({ method, levels, pit, gaps, warnings }) => {
    const { label, kind } = resolveMethod(method).info;
    return levels.map((level, index): Backtested => {
      const es = { values: level.es, shapes: shapes.get(method)?.[index] ?? [] };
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
