import type { Fit } from '../estimator.ts';
import type { RollingForecast, RollRequest } from '../method.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import type { History } from '../scenarios/factor-model.ts';
import { onBasis } from './basis.ts';
import { contextOf } from './horizon.ts';
import type { Model, ModelContext } from './model.ts';
import { joinRecordings, Recorder, type Recording } from './recorder.ts';
import { Windows, type Span } from './windows.ts';

type Observers = Pick<RollRequest, 'visit' | 'progress'>;

/** A model is offered this many windows to fit together. */
const MOST_AHEAD = 16;

interface Lane {
  model: Model;
  recorder: Recorder;
  /** The forecast for the next day to be recorded. */
  current: Outcome<Fit>;
  /** The last fit that succeeded, for a warm start. */
  previous?: Fit;
  /** The fits that were made ahead of their days, in date order. */
  ahead: Outcome<Fit>[];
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
  #done: number;

  /** `first` is the forecast to begin with, which must be one with a refit. */
  constructor(models: Model[], request: RollRequest, first = 0) {
    this.#done = first;
    this.#window = request.window;
    this.#refit = request.refit;
    this.#context = contextOf(request, 1);
    this.#windows = new Windows(request.options);
    this.#lanes = models.map((model) => ({
      model,
      recorder: new Recorder(model.info.id, request.confidences),
      current: unavailable('Nothing has been fitted yet.'),
      ahead: [],
    }));
  }

  /** `history` must begin with whatever history this roller has seen. */
  roll(history: History, observers: Observers): RollingForecast[] {
    const recordings = this.record(history, history.pnl.length - this.#window, observers);
    return recordings.map((recording) => joinRecordings([recording]));
  }

  /** Goes on up to, but not including, forecast `end`. */
  record(history: History, end: number, { visit, progress }: Observers): Recording[] {
    for (; this.#done < end; this.#done++) {
      const index = this.#done;
      if (index % this.#refit === 0) this.#fit(history, index, end);
      const realised = history.pnl[index + this.#window];
      for (const lane of this.#lanes) {
        const law = lane.recorder.record(lane.current, realised);
        if (law) visit?.(lane.model.info.id, index, law);
        if ((index + 1) % this.#refit !== 0 && !isUnavailable(lane.current)) {
          lane.current = lane.current.dynamics?.advance(realised) ?? lane.current;
        }
      }
      progress?.((index + 1) / end);
    }
    return this.#lanes.map(({ recorder }) => recorder.recording());
  }

  /** The windows of the next refits, from forecast `first` up to, but not including, `end`. */
  #spans(history: History, first: number, end: number): Span[] {
    const length = Math.min(MOST_AHEAD, Math.ceil((end - first) / this.#refit));
    return Array.from({ length }, (_, fit) => {
      const start = first + fit * this.#refit;
      return { history, start, end: start + this.#window };
    });
  }

  #fit(history: History, start: number, end: number): void {
    const window = this.#windows.at(history, start, start + this.#window);
    const backtest = { fits: Math.ceil((history.pnl.length - this.#window) / this.#refit) };
    for (const lane of this.#lanes) {
      const context = { ...this.#context, backtest, previous: lane.previous };
      if (lane.ahead.length === 0)
        lane.ahead = lane.model.fitAhead?.(this.#spans(history, start, end), context) ?? [];
      const fit = lane.ahead.shift() ?? lane.model.fit(window, context);
      if (!isUnavailable(fit)) lane.previous = fit;
      lane.recorder.noteFit(fit, lane.model.reads !== 'factors');
      lane.current = onBasis(lane.model, window, fit, context);
    }
  }
}
