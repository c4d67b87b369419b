import { instantiate, PAGE_BYTES } from '../../webassembly.ts';
import {
  LARGEST_LOG_RETURN,
  LARGEST_SCORE,
  FIRST_FREE_BYTE,
  LOADING_UNIT,
  PRODUCT_SCALE,
  ROW_GROUP,
  type Kernels,
} from './kernels.ts';
import { builds } from './simd.generated.ts';

type Kernel = (...addressesAndNumbers: number[]) => void;

type Name =
  | 'describe'
  | 'slide'
  | 'scoreRow'
  | 'addRow'
  | 'multiply'
  | 'combine'
  | 'lookUp'
  | 'addMargin'
  | 'expm1'
  | 'widen'
  | 'accumulate';

interface Exports extends Record<Name, Kernel> {
  dot: (...addressesAndNumbers: number[]) => number;
  sift: (...addressesAndNumbers: number[]) => number;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
}

/** Null where the runtime or the processor has no WebAssembly SIMD. */
export function createSimdKernels(candidates = builds): Kernels | null {
  const compiled = instantiate<Exports>(candidates);
  if (!compiled) return null;
  const { describe, slide, scoreRow, addRow, dot } = compiled;
  const { memory, multiply, combine, lookUp, addMargin, expm1, widen, accumulate, sift } = compiled;

  return {
    reserve(size) {
      const missing = FIRST_FREE_BYTE + size - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
    describe: ({ sorted, scratch, figures }) =>
      describe(sorted.byteOffset, scratch.byteOffset, figures.byteOffset, sorted.length),
    slide: ({ sorted, doubledRanks }, entering) =>
      slide(sorted.byteOffset, doubledRanks.byteOffset, sorted.length, entering),
    scoreRow: ({ row, doubledRanks, byDoubledRank, scratch }) =>
      scoreRow(
        row.byteOffset,
        doubledRanks.byteOffset,
        byDoubledRank.byteOffset,
        scratch.byteOffset,
        row.length,
        LOADING_UNIT,
      ),
    addRow: (direction, row, weight) => addRow(direction.byteOffset, row.byteOffset, row.length, weight),
    dot: (row, other) => dot(row.byteOffset, other.byteOffset, row.length),
    multiply: (products, loadings, normals, patterns) =>
      multiply(
        products.byteOffset,
        loadings.byteOffset,
        normals.byteOffset,
        loadings.byteLength / ROW_GROUP,
        patterns,
        PRODUCT_SCALE,
      ),
    combine: (latent, products, leads, spreads, leadLoading) =>
      combine(latent.byteOffset, products.byteOffset, leads.byteOffset, spreads.byteOffset, leadLoading),
    lookUpInPlace: (values, { values: nodes, nodesPerUnit, bend }) =>
      lookUp(values.byteOffset, nodes.byteOffset, nodes.length - 2, nodesPerUnit, bend),
    addMargin: (target, base, scores, curve, location, scale) =>
      addMargin(
        target.byteOffset,
        base.byteOffset,
        scores.byteOffset,
        curve.byteOffset,
        LARGEST_SCORE,
        location,
        scale,
      ),
    expm1InPlace: (values) => expm1(values.byteOffset, LARGEST_LOG_RETURN),
    widen: (doubles, singles) => widen(doubles.byteOffset, singles.byteOffset),
    accumulate: (pnl, prices, rates, { price, rate, cross }) =>
      accumulate(pnl.byteOffset, prices.byteOffset, rates.byteOffset, price, rate, cross),
    sift: ({ values, weights, sums, between }, count, low, high) =>
      sift(values.byteOffset, weights.byteOffset, sums.byteOffset, between.byteOffset, count, low, high),
  };
}
