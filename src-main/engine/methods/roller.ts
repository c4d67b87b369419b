import type { Fit } from '../estimator.ts';
import type { History } from '../history.ts';
import type { RollingForecast, RollRequest } from '../method.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import { onBasis } from './basis.ts';
import { contextOf } from './horizon.ts';
import type { Model, ModelContext } from './model.ts';
import { Recorder } from './recorder.ts';
import { Windows } from './windows.ts';

interface Lane {
  model: Model;
  recorder: Recorder;
  /** The forecast for the next day to be recorded. */
  current: Outcome<Fit>;
  /** The last fit that succeeded, for a warm start. */
  previous?: Fit;
}

/**
 * Takes several models through a history in step, so that they share each day's sorted window and filter
 * fits. It can go on where it stopped when the history has grown.
 */
export class Roller {
  readonly #window: number;
  readonly #refit: number;
  readonly #context: ModelContext;
  readonly #windows: Windows;
  readonly #lanes: Lane[];
  #done = 0;

  constructor(models: Model[], request: RollRequest) {
    this.#window = request.window;
    this.#refit = request.refit;
    this.#context = contextOf(request, 1);
    this.#windows = new Windows(request.options);
    this.#lanes = models.map((model) => ({
      model,
      recorder: new Recorder(model.info.id, request.confidences),
      current: unavailable('Nothing has been fitted yet.'),
    }));
  }

  /** `history` must begin with whatever history this roller has seen. */
  roll(history: History, { visit, progress }: Pick<RollRequest, 'visit' | 'progress'>): RollingForecast[] {
    const count = history.pnl.length - this.#window;
    for (; this.#done < count; this.#done++) {
      const index = this.#done;
      if (index % this.#refit === 0) this.#fit(history, index);
      const realised = history.pnl[index + this.#window];
      for (const lane of this.#lanes) {
        const law = lane.recorder.record(lane.current, realised);
        if (law) visit?.(lane.model.info.id, index, law);
        if ((index + 1) % this.#refit !== 0 && !isUnavailable(lane.current)) {
          lane.current = lane.current.dynamics?.advance(realised) ?? lane.current;
        }
      }
      progress?.((index + 1) / count);
    }
    return this.#lanes.map(({ recorder }) => recorder.result());
  }

  #fit(history: History, start: number): void {
    const window = this.#windows.at(history, start, start + this.#window);
    const backtest = { fits: Math.ceil((history.pnl.length - this.#window) / this.#refit) };
    for (const lane of this.#lanes) {
      const context = { ...this.#context, backtest, previous: lane.previous };
      const fit = lane.model.fit(window, context);
      if (!isUnavailable(fit)) lane.previous = fit;
      lane.recorder.noteFit(fit, lane.model.reads !== 'factors');
      lane.current = onBasis(lane.model, window, fit, context);
    }
  }
}
