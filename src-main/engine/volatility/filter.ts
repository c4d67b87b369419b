import type { MethodInfo, Params } from '#shared/domain/methods.ts';
import type { MethodOptions } from '#shared/domain/settings.ts';
import type { Sample } from '../estimator.ts';
import type { Law } from '../law.ts';
import type { Outcome } from '../outcome.ts';

/** A volatility model with its parameters set. */
export interface VolatilityProcess {
  mean: number;
  /** σ²_{t+1} from σ²_t and the day's deviation from the mean. */
  nextVariance(variance: number, deviation: number): number;
  /** σ²_1 to σ²_{n+1} over n values, starting from their mean squared deviation. */
  variances(values: Float64Array): Float64Array;
}

export interface FilterFit {
  process: VolatilityProcess;
  /** The unit-variance law that the model itself assumes for (x − mean)/σ. */
  innovations: Law;
  params: Params;
  warnings: string[];
  warmStart?: unknown;
}

export interface FilterContext {
  options: MethodOptions;
  /** The last fit to an earlier window. It may speed the fit up and must not change it. */
  previous?: FilterFit;
}

/** Turns a sample into a volatility for each of its days and for the next. */
export interface Filter extends MethodInfo {
  /** As `Estimator.cost`. */
  cost: number;
  /** False where no parameter is taken from the data. */
  estimated: boolean;
  fit(sample: Sample, context: FilterContext): Outcome<FilterFit>;
}
