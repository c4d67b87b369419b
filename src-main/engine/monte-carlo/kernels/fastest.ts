import type { Kernels } from './kernels.ts';
import { PLAIN_KERNELS } from './plain.ts';
import { createSimdKernels } from './simd.ts';

/** The fastest kernels that run here, with memory of their own. The twins agree to single precision. */
export function createKernels(): Kernels {
  return createSimdKernels() ?? PLAIN_KERNELS;
}
