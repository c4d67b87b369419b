import type { Law } from '../law.ts';
import type { RollRequest } from '../method.ts';
import { joinRecordings, type Recording } from '../models/recorder.ts';
import { Roller } from '../models/roller.ts';
import type { History } from '../scenarios/factor-model.ts';
import { resolveModel } from './registry.ts';
import { strideFor } from './roll-cache.ts';
import { tailShapes, testForecasts, type Backtested, type TailShapes } from './run-backtests.ts';

/** Forecasts `first` up to, but not including, `end`. The first is one with a refit. */
export interface Stretch {
  first: number;
  end: number;
}

export interface RolledStretch {
  recording: Recording;
  sampled: TailShapes[];
}

/**
 * Part of a simulation's backtest. A simulated day depends on its window and the seed alone, to the last bit,
 * so the parts add up to the whole. That is not so for a likelihood fit, which starts from the day before.
 */
export function rollStretch(
  id: string,
  history: History,
  request: RollRequest,
  { first, end }: Stretch,
): RolledStretch {
  const model = resolveModel(id);
  if (model?.reads !== 'factors') throw new Error(`${id} cannot be backtested in stretches`);
  const stride = strideFor(history.pnl.length - request.window);
  const sampled: TailShapes[] = [];
  const visit = (_method: string, index: number, law: Law) => {
    if (index % stride === 0) sampled.push(tailShapes(law, request.confidences));
  };
  const [recording] = new Roller([model], request, first).record(history, end, { visit });
  return { recording, sampled };
}

/** `parts` are all the stretches in order, and `pnl` is the whole history's. */
export function testStretches(parts: RolledStretch[], pnl: Float64Array, request: RollRequest): Backtested[] {
  return testForecasts(
    joinRecordings(parts.map(({ recording }) => recording)),
    parts.flatMap(({ sampled }) => sampled),
    pnl.subarray(request.window),
    request,
  );
}
