import {
  BLOCK,
  FIRST_FREE_BYTE,
  PAIRS_PER_BLOCK,
  ROW_GROUP,
  type Kernels,
  type OddTable,
  type Patterns,
} from './kernels/kernels.ts';
import {
  ANCHORS_LENGTH,
  MARGIN_NODES_PER_UNIT,
  MARGIN_TABLE_LENGTH,
  MarginTables,
  SCORE_TABLE_LENGTH,
} from './tables.ts';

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
  /** Room for one factor's loadings, padded with zeros to the columns that `multiply` takes, and the direction of the lead. */
  wholeRow: Float32Array;
  direction: Float64Array;
  /** What the lead leaves of all factors' loadings. */
  loadings: Int16Array;
  /** `loadings` again, a row at a time and `ROW_GROUP` rows at a time. */
  loadingRows: Int16Array[];
  loadingGroups: Int16Array[];
  normals: Int16Array;
  products: Float32Array;
  productRows: Float32Array[];
  leads: Float32Array;
  spreads: Float32Array;
  scoreNodes: Float32Array;
  marginTables: MarginTables;
  /** For each factor: its margin, its move from the start of the path, and one later day's move. */
  margins: OddTable[];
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
    loadings: roundUp(factors, ROW_GROUP) * stride,
    wholeRow: stride,
    direction: 2 * stride,
    normals: (stride * PAIRS_PER_BLOCK) / patterns,
    anchors: ANCHORS_LENGTH,
    products: ROW_GROUP * PAIRS_PER_BLOCK,
    margins: factors * MARGIN_TABLE_LENGTH,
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
  const products = floats(lengths.products);
  const [leads, spreads, dayMove, zeros, pnl, checksums] = slices(floats(lengths.singles), BLOCK);
  return {
    wholeRow: floats(lengths.wholeRow).fill(0),
    direction: new Float64Array(buffer, take(8 * stride), stride),
    loadings,
    loadingRows: slices(loadings, stride),
    loadingGroups: slices(loadings, ROW_GROUP * stride),
    normals: shorts(lengths.normals),
    products,
    productRows: slices(products, PAIRS_PER_BLOCK),
    leads,
    spreads,
    scoreNodes: floats(lengths.scoreNodes),
    marginTables: new MarginTables(kernels, floats(lengths.anchors)),
    margins: slices(floats(lengths.margins), MARGIN_TABLE_LENGTH).map((values) => ({
      values,
      nodesPerUnit: MARGIN_NODES_PER_UNIT,
      bend: 0,
    })),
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
