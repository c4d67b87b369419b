import { instantiate, PAGE_BYTES } from '../../webassembly.ts';
import {
  LARGEST_LOG_RETURN,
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
  | 'slideRanks'
  | 'scoreRow'
  | 'addRow'
  | 'blend'
  | 'multiply'
  | 'combine'
  | 'lookUp'
  | 'expm1'
  | 'widen'
  | 'accumulate';

interface Exports extends Record<Name, Kernel> {
  splitRow: (...addressesAndNumbers: number[]) => number;
  sift: (...addressesAndNumbers: number[]) => number;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
}

/** Null where the runtime or the processor has no WebAssembly SIMD. */
export function createSimdKernels(candidates = builds): Kernels | null {
  const compiled = instantiate<Exports>(candidates);
  if (!compiled) return null;
  const { describe, slideRanks, scoreRow, addRow, splitRow } = compiled;
  const { memory, blend, multiply, combine, lookUp, expm1, widen, accumulate, sift } = compiled;

  return {
    reserve(size) {
      const missing = FIRST_FREE_BYTE + size - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
    describe: ({ sorted, scratch, figures }) =>
      describe(sorted.byteOffset, scratch.byteOffset, figures.byteOffset, sorted.length),
    slideRanks: (doubledRanks, entering) =>
      slideRanks(doubledRanks.byteOffset, doubledRanks.length, entering),
    scoreRow: ({ row, doubledRanks, byDoubledRank, scratch }) =>
      scoreRow(
        row.byteOffset,
        doubledRanks.byteOffset,
        byDoubledRank.byteOffset,
        scratch.byteOffset,
        row.length,
      ),
    addRow: (direction, row, weight) => addRow(direction.byteOffset, row.byteOffset, row.length, weight),
    splitRow: (residuals, row, direction) =>
      splitRow(residuals.byteOffset, row.byteOffset, direction.byteOffset, row.length, LOADING_UNIT),
    blend: (target, tables, weights) =>
      blend(
        target.byteOffset,
        tables.byteOffset,
        target.byteLength,
        weights[0],
        weights[1],
        weights[2],
        weights[3],
      ),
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
    lookUpInPlace: (values, { values: nodes, nodesPerUnit, bend }, location, scale) =>
      lookUp(values.byteOffset, nodes.byteOffset, nodes.length - 2, nodesPerUnit, bend, location, scale),
    expm1InPlace: (values) => expm1(values.byteOffset, LARGEST_LOG_RETURN),
    widen: (doubles, singles) => widen(doubles.byteOffset, singles.byteOffset),
    accumulate: (pnl, prices, rates, { price, rate, cross }) =>
      accumulate(pnl.byteOffset, prices.byteOffset, rates.byteOffset, price, rate, cross),
    sift: ({ values, weights, sums, between }, count, low, high) =>
      sift(values.byteOffset, weights.byteOffset, sums.byteOffset, between.byteOffset, count, low, high),
  };
}
