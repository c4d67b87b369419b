export { minimiseNelderMead } from './minimise/nelder-mead.ts';
export { minimiseBounded } from './minimise/quasi-newton.ts';
export { minimiseScalar } from './minimise/scalar.ts';
export type { Bounds, Minimum, Objective } from './minimise/types.ts';
