import type { Outcome } from '../../outcome.ts';

/** Daily returns, scaled so that the solver's absolute tolerances suit them. */
export interface Assets {
  returns: Float64Array[];
  /** On a scale of their own, from −1 to 1. Targets are on the same scale. */
  means: Float64Array;
}

/** The optimum among some of the assets, with what it takes to price the others. */
export interface Restricted {
  /** In the order of the assets asked for. */
  weights: Float64Array;
  /** Negative for an asset whose purchase would lower the risk. */
  reducedCost(asset: number): number;
}

/** Minimises one measure of risk over weights that are not negative, add up to 1 and reach a mean. */
export type Programme = (among: readonly number[], target: number) => Outcome<Restricted>;

/** Below every scaled mean, so that it constrains nothing. */
export const NO_TARGET = -2;
