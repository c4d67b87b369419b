import type { MethodInfo } from '#shared/domain/methods.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { Fit } from './estimator.ts';
import type { Law } from './law.ts';
import type { Outcome } from './outcome.ts';
import type { History } from './scenarios/factor-model.ts';

export interface ForecastRequest extends Pick<
  RiskSettings,
  'confidences' | 'window' | 'horizon' | 'refit' | 'seed' | 'options'
> {
  progress?: (fraction: number) => void;
}

export interface RollRequest extends Omit<ForecastRequest, 'horizon'> {
  /** Sees each forecast's law that is a whole distribution, valid only during the call. `index` counts forecasts from 0. */
  visit?: (method: string, index: number, law: Law) => void;
}

/** One-day forecasts: entry i is for `pnl[window + i]`, from the `window` days before it. */
export interface RollingForecast {
  method: string;
  /** A loss is positive. NaN where a figure is not available; ES is Infinity where it diverges. */
  levels: { confidence: number; var: Float64Array; es: Float64Array }[];
  /** The forecast distribution function at the day's realised P&L; NaN where there is none (CAViaR). */
  pit: Float64Array;
  /** How many days have no forecast, and why the first of them has none. */
  gaps: { days: number; reason: string } | null;
  warnings: string[];
}

/** Whatever a method id names: an estimator, a filter with an estimator, a simulation, or `auto`. */
export interface Method {
  info: MethodInfo;
  /** The law of the P&L over the horizon that follows the history's last day. */
  forecast(history: History, request: ForecastRequest): Outcome<Fit>;
  roll(history: History, request: RollRequest): RollingForecast;
}
