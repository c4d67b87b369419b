import type { BacktestResult, DailyForecasts } from '#shared/domain/backtest.ts';
import { plural } from '#shared/format.ts';
import { assess } from '../backtest/assess.ts';
import { tailShape } from '../backtest/tail-shape.ts';
import { untested } from '../backtest/untested.ts';
import type { Law } from '../law.ts';
import type { RollingForecast, RollRequest } from '../method.ts';
import { tailProbability } from '../sample.ts';
import type { History } from '../scenarios/factor-model.ts';
import { resolveMethod } from './registry.ts';
import { RollCache } from './roll-cache.ts';

/** One method at one confidence level. */
export interface Backtested {
  result: BacktestResult;
  daily: DailyForecasts;
}

/** The shape of a day's tail at each confidence level. */
export function tailShapes(law: Law, confidences: number[]) {
  return confidences.map((confidence) => tailShape(law, tailProbability(confidence)));
}

export type TailShapes = ReturnType<typeof tailShapes>;

/** Tests a method's forecasts of `pnl` at each level. `sampled` describes its laws on evenly spaced days. */
export function testForecasts(
  { method, levels, pit, gaps, warnings }: RollingForecast,
  sampled: TailShapes[],
  pnl: Float64Array,
  { window, refit, seed }: RollRequest,
): Backtested[] {
  const { label, kind } = resolveMethod(method).info;
  return levels.map((level, index) => {
    const es = {
      values: level.es,
      shapes: sampled.map((day) => day[index]).filter((shape) => shape !== null),
    };
    const record = { ...level, pnl, es, pit: { values: pit, resolution: 0.5 / (window + 1) } };
    const assessment = assess(record, seed);
    const { missingDays, observations } = assessment;
    const reason = `No forecast on ${plural(missingDays, 'day')}. ${gaps?.reason ?? ''}`.trim();
    const tested = observations > 0 ? assessment : untested(level.confidence, missingDays, reason);
    return {
      result: { method, label, kind, window, refit, ...tested, ...(missingDays > 0 && { reason }), warnings },
      daily: { method, ...level },
    };
  });
}

const cache = new RollCache(tailShapes);

/** Rolls the methods through the history and tests each at each level, in that order. */
export function backtestHistory(ids: string[], history: History, request: RollRequest): Backtested[] {
  const pnl = history.pnl.subarray(request.window);
  const { forecasts, samples } = cache.roll(ids, history, request);
  return forecasts.flatMap((forecast) =>
    testForecasts(forecast, samples.get(forecast.method) ?? [], pnl, request),
  );
}
