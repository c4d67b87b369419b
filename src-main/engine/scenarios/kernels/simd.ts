import { instantiate } from '../../webassembly.ts';
import type { ScenarioKernels } from './kernels.ts';
import { PLAIN_KERNELS } from './plain.ts';
import { builds } from './simd.generated.ts';

type Constant = 'CAPACITY' | 'TOTAL' | 'FIRST' | 'SECOND' | 'THIRD' | 'RESCALING';

interface Exports
  extends
    Record<Constant, { value: number }>,
    Record<'combine' | 'addFlowChange' | 'rescaleByEwma', (...numbers: number[]) => void> {
  memory: { buffer: ArrayBuffer };
}

/** Below this many scenarios, copying them in and out takes longer than the plain loop. */
const FEWEST_COMBINED = 64;

/** Null where the runtime or the processor has no WebAssembly SIMD. More scenarios than it has room for go to the twin. */
export function createSimdKernels(candidates = builds): ScenarioKernels | null {
  const compiled = instantiate<Exports>(candidates);
  if (!compiled) return null;
  const { combine, addFlowChange, rescaleByEwma } = compiled;
  const capacity = compiled.CAPACITY.value;
  const arrayAt = (name: Constant, length: number) =>
    new Float64Array(compiled.memory.buffer, compiled[name].value, length);
  const [total, first, second, third] = (['TOTAL', 'FIRST', 'SECOND', 'THIRD'] as const).map((name) =>
    arrayAt(name, capacity),
  );
  const rescaling = arrayAt('RESCALING', 2);
  let result = first;
  const resultOf = (count: number) =>
    result.length === count ? result : (result = first.subarray(0, count));

  return {
    combine(target, a, x, b, y, origin) {
      const count = target.length;
      if (count < FEWEST_COMBINED || Math.max(x.length, y.length) > capacity)
        return PLAIN_KERNELS.combine(target, a, x, b, y, origin);
      first.set(x);
      second.set(y);
      combine(count, a, b, origin);
      target.set(resultOf(count));
    },
    addFlowChanges(target, flows, below, above, spreads) {
      const count = target.length;
      if (count > capacity) return PLAIN_KERNELS.addFlowChanges(target, flows, below, above, spreads);
      total.set(target);
      first.set(below);
      second.set(above);
      third.set(spreads);
      for (const { value, onBelow, onAbove, onSpread } of flows)
        addFlowChange(count, value, onBelow, onAbove, onSpread);
      target.set(total.subarray(0, count));
    },
    rescaleByEwma(target, moves, decay, isRatio, variance) {
      if (moves.length > capacity)
        return PLAIN_KERNELS.rescaleByEwma(target, moves, decay, isRatio, variance);
      first.set(moves);
      rescaleByEwma(moves.length, decay, Number(isRatio), variance ?? NaN);
      target.set(resultOf(moves.length));
      return { variance: rescaling[0], largestShock: rescaling[1] };
    },
  };
}
