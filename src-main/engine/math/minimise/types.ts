/** A value that is not finite marks a point as infeasible. The function must not keep its argument. */
export type Objective = (x: readonly number[]) => number;

/** Either side may be infinite. */
export interface Bounds {
  lower: readonly number[];
  upper: readonly number[];
}

export interface Minimum {
  x: number[];
  value: number;
  converged: boolean;
}
