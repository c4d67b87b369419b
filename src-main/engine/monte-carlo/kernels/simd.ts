import { instantiate } from '../../webassembly.ts';
import { LARGEST_LOG_RETURN, PRODUCT_SCALE, ROW_GROUP, type Kernels } from './kernels.ts';
import { bytes } from './simd.generated.ts';

type Kernel = (...addressesAndNumbers: number[]) => void;

interface Exports extends Record<'multiply' | 'combine' | 'lookUp' | 'expm1' | 'accumulate', Kernel> {
  sift: (...addressesAndNumbers: number[]) => number;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
}

const PAGE_BYTES = 65_536;

/** Null where the runtime or the processor has no WebAssembly SIMD. */
export function createSimdKernels(): Kernels | null {
  const compiled = instantiate<Exports>(bytes);
  if (!compiled) return null;
  const { memory, multiply, combine, lookUp, expm1, accumulate, sift } = compiled;

  return {
    reserve(size) {
      const missing = size - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
    multiply: (products, loadings, normals) =>
      multiply(
        products.byteOffset,
        loadings.byteOffset,
        normals.byteOffset,
        loadings.byteLength / ROW_GROUP,
        PRODUCT_SCALE,
      ),
    combine: (latent, products, leads, spreads, leadLoading) =>
      combine(latent.byteOffset, products.byteOffset, leads.byteOffset, spreads.byteOffset, leadLoading),
    lookUpInPlace: (values, { values: nodes, nodesPerUnit, bend }, location, scale) =>
      lookUp(values.byteOffset, nodes.byteOffset, nodes.length - 2, nodesPerUnit, bend, location, scale),
    expm1InPlace: (values) => expm1(values.byteOffset, LARGEST_LOG_RETURN),
    accumulate: (pnl, prices, rates, { price, rate, cross }) =>
      accumulate(pnl.byteOffset, prices.byteOffset, rates.byteOffset, price, rate, cross),
    sift: ({ values, weights, sums, between }, count, low, high) =>
      sift(values.byteOffset, weights.byteOffset, sums.byteOffset, between.byteOffset, count, low, high),
  };
}
