import type { Params } from '#shared/domain/methods.ts';
import type { FactorWindow } from '../estimator.ts';
import type { Loadings } from './loadings.ts';

/** One factor's daily move: a Student t with this mean and standard deviation. */
export interface Margin {
  mean: number;
  sd: number;
  /** Infinite for a normal. */
  degrees: number;
}

/** The law of all factors' returns on one day. */
export interface JointLaw {
  margins: Margin[];
  /** True where the margins of the factors that move by ratios describe ln(1 + return). */
  logarithmic: boolean;
  loadings: Loadings;
  /** Infinite for the Gaussian copula. */
  copulaDegrees: number;
}

export interface JointFit {
  joint: JointLaw;
  /** How many daily steps reach the horizon. */
  steps: number;
  params: Params;
  warnings: string[];
  warmStart?: unknown;
}

/** What a factor model is fitted with. */
export interface JointFitContext {
  horizon: number;
  draws: number;
  zeroMean: boolean;
  /** The first-order P&L of a unit return of each factor. */
  slopes: Float64Array;
  warmStart: unknown;
  /** The windows that a backtest fits next. */
  later?: FactorWindow[];
}
