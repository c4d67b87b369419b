import { instantiate } from '../../webassembly.ts';
import { BETA, GAIN, LOSS, MU, OMEGA, spreadOf } from './parameters.ts';
import { builds } from './sums.generated.ts';
import { SUM_COUNT, type Summation } from './sums.ts';

interface Exports {
  memory: { buffer: ArrayBuffer };
  reserve(days: number): number;
  sumsAddress(): number;
  sumDays(days: number, ...parameters: number[]): void;
}

/** Null where the runtime or the processor has no WebAssembly SIMD. */
export function createSimdSums(): Summation | null {
  const kernel = instantiate<Exports>(builds);
  if (!kernel) return null;
  let days = new Float64Array(0);
  let sums = days;
  return (data, theta) => {
    if (days.length !== data.length) {
      const address = kernel.reserve(data.length);
      days = new Float64Array(kernel.memory.buffer, address, data.length);
      sums = new Float64Array(kernel.memory.buffer, kernel.sumsAddress(), SUM_COUNT);
    }
    days.set(data);
    kernel.sumDays(
      data.length,
      theta[MU],
      theta[OMEGA],
      theta[GAIN],
      theta[LOSS],
      theta[BETA],
      spreadOf(theta),
    );
    return sums;
  };
}
