import {
  BLOCK,
  CURVE_TERMS,
  FIRST_FREE_BYTE,
  PAIRS_PER_BLOCK,
  ROW_GROUP,
  type Kernels,
  type Patterns,
} from './kernels/kernels.ts';
import { SCORE_TABLE_LENGTH } from './score-table.ts';

const ALIGNMENT = 16;

const roundUp = (size: number, multiple: number) => Math.ceil(size / multiple) * multiple;

function slices<T extends Int16Array | Float32Array>(whole: T, length: number): T[] {
  return Array.from(
    { length: whole.length / length },
    (_, i) => whole.subarray(i * length, (i + 1) * length) as T,
  );
}

/** The arrays of one simulation, in the kernels' memory. Their size does not depend on the draws. */
export interface Workspace {
  /** The lead's row and then each factor's, padded with zeros to the columns that `multiply` takes. */
  loadings: Int16Array;
  /** `loadings` again: the first row, the others, and `ROW_GROUP` rows at a time. */
  negativeLead: Int16Array;
  loadingRows: Int16Array[];
  loadingGroups: Int16Array[];
  /** Room to add rows up. */
  direction: Float32Array;
  normals: Int16Array;
  products: Float32Array;
  productRows: Float32Array[];
  leads: Float32Array;
  spreads: Float32Array;
  scoreNodes: Float32Array;
  /** For each factor: its margin's curve, its move from the start of the path, and one later day's move. */
  curves: Float32Array[];
  moves: Float32Array[];
  dayMove: Float32Array;
  /** Room for one of them in double precision. */
  wideMove: Float64Array;
  zeros: Float32Array;
  pnl: Float32Array;
  /** The blocks' P&L added up, which is finite only if every draw is. */
  checksums: Float32Array;
}

function layOut(kernels: Kernels, factors: number, columns: number, patterns: Patterns): Workspace {
  const stride = roundUp(Math.max(1, columns), 2 * patterns);
  const lengths = {
    loadings: roundUp(1 + factors, ROW_GROUP) * stride,
    direction: stride,
    normals: (stride * PAIRS_PER_BLOCK) / patterns,
    products: ROW_GROUP * PAIRS_PER_BLOCK,
    curves: factors * CURVE_TERMS,
    scoreNodes: SCORE_TABLE_LENGTH,
    moves: factors * BLOCK,
    wideMove: 2 * BLOCK,
    singles: 6 * BLOCK,
  };
  const mostBytes = Object.values(lengths).reduce((sum, length) => sum + roundUp(4 * length, ALIGNMENT), 0);
  const buffer = kernels.reserve(mostBytes);
  let used = FIRST_FREE_BYTE;
  const take = (bytes: number) => (used += roundUp(bytes, ALIGNMENT)) - roundUp(bytes, ALIGNMENT);
  const shorts = (length: number) => new Int16Array(buffer, take(2 * length), length);
  const floats = (length: number) => new Float32Array(buffer, take(4 * length), length);

  const loadings = shorts(lengths.loadings).fill(0);
  const [negativeLead, ...loadingRows] = slices(loadings, stride);
  const products = floats(lengths.products);
  const [leads, spreads, dayMove, zeros, pnl, checksums] = slices(floats(lengths.singles), BLOCK);
  return {
    loadings,
    negativeLead,
    loadingRows,
    loadingGroups: slices(loadings, ROW_GROUP * stride),
    direction: floats(lengths.direction),
    normals: shorts(lengths.normals),
    products,
    productRows: slices(products, PAIRS_PER_BLOCK),
    leads,
    spreads,
    scoreNodes: floats(lengths.scoreNodes),
    curves: slices(floats(lengths.curves), CURVE_TERMS),
    moves: slices(floats(lengths.moves), BLOCK),
    dayMove,
    wideMove: new Float64Array(buffer, take(8 * BLOCK), BLOCK),
    zeros: zeros.fill(0),
    pnl,
    checksums,
  };
}

const latest = new WeakMap<Kernels, { shape: string; workspace: Workspace }>();

/** The latest workspace is kept, so that a backtest lays it out once. */
export function workspaceFor(
  kernels: Kernels,
  factors: number,
  columns: number,
  patterns: Patterns,
): Workspace {
  const shape = [factors, columns, patterns].join();
  let kept = latest.get(kernels);
  if (kept?.shape !== shape)
    latest.set(kernels, (kept = { shape, workspace: layOut(kernels, factors, columns, patterns) }));
  return kept.workspace;
}
