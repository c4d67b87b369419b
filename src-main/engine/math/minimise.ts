export { byDifferences } from './minimise/differences.ts';
export { minimiseNelderMead } from './minimise/nelder-mead.ts';
export { minimiseNewton, type Derivatives, type SmoothObjective } from './minimise/newton.ts';
export { minimiseBounded } from './minimise/quasi-newton.ts';
export { minimiseScalar } from './minimise/scalar.ts';
export type { Bounds, Minimum, Objective } from './minimise/types.ts';
