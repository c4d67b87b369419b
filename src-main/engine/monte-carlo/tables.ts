import { TAIL_DEGREES } from '../estimators/tail-index.ts';
import { normalCdf, normalQuantile } from '../math/normal.ts';
import { studentTCdf, studentTQuantile } from '../math/student-t.ts';
import type { Kernels, OddTable } from './kernels/kernels.ts';
import { PLAIN_KERNELS } from './kernels/plain.ts';

/** A normal score beyond this has a probability under 1e-15. */
const LARGEST_SCORE = 8;

/** At this spacing, interpolation errs by about one part in 10,000 around the 99% point of t₃. */
export const MARGIN_NODES_PER_UNIT = 32;
/** The last node is repeated up to a multiple of 4. */
export const MARGIN_TABLE_LENGTH = LARGEST_SCORE * MARGIN_NODES_PER_UNIT + 4;

const marginScore = (node: number) => Math.min(LARGEST_SCORE, node / MARGIN_NODES_PER_UNIT);

/** Exact tables are kept for these many evenly spaced values of 1/ν, in which the quantile is smooth. */
const ANCHORS = 25;
const FIRST_ANCHOR = 1 / TAIL_DEGREES.max;
const ANCHOR_STEP = (1 / TAIL_DEGREES.min - FIRST_ANCHOR) / (ANCHORS - 1);
const anchorTables = new Array<Float32Array | undefined>(ANCHORS);
export const ANCHORS_LENGTH = ANCHORS * MARGIN_TABLE_LENGTH;

function anchorTable(anchor: number): Float32Array {
  return (anchorTables[anchor] ??= Float32Array.from(
    { length: MARGIN_TABLE_LENGTH },
    (_, node) =>
      0 - studentTQuantile(normalCdf(-marginScore(node)), 1 / (FIRST_ANCHOR + anchor * ANCHOR_STEP)),
  ));
}

/** Makes the maps from a normal score to the t quantile of the same probability, by cubic interpolation between four anchors. */
export class MarginTables {
  readonly #kernels: Kernels;
  readonly #room: Float32Array;
  /** Each run of four anchors that has been written to the room, by its first. */
  readonly #runs = new Array<Float32Array | undefined>(ANCHORS);

  /** `room` has `ANCHORS_LENGTH` entries in the kernels' memory. */
  constructor(kernels: Kernels, room: Float32Array) {
    this.#kernels = kernels;
    this.#room = room;
  }

  /** Infinite degrees give the normal score itself. */
  fill(nodes: Float32Array, degrees: number): void {
    if (degrees === Infinity) {
      for (let node = 0; node < nodes.length; node++) nodes[node] = marginScore(node);
      return;
    }
    const position = (1 / degrees - FIRST_ANCHOR) / ANCHOR_STEP;
    const from = Math.max(0, Math.min(ANCHORS - 4, Math.floor(position) - 1));
    const x = position - from;
    this.#kernels.blend(nodes, (this.#runs[from] ??= this.#writeRun(from)), [
      -((x - 1) * (x - 2) * (x - 3)) / 6,
      (x * (x - 2) * (x - 3)) / 2,
      -(x * (x - 1) * (x - 3)) / 2,
      (x * (x - 1) * (x - 2)) / 6,
    ]);
  }

  #writeRun(from: number): Float32Array {
    const run = this.#room.subarray(from * MARGIN_TABLE_LENGTH, (from + 4) * MARGIN_TABLE_LENGTH);
    for (let at = 0; at < 4; at++) run.set(anchorTable(from + at), at * MARGIN_TABLE_LENGTH);
    return run;
  }
}

/** From a normal score to the t quantile of the same probability. */
export function marginTable(degrees: number): OddTable {
  const values = new Float32Array(MARGIN_TABLE_LENGTH);
  new MarginTables(PLAIN_KERNELS, new Float32Array(ANCHORS_LENGTH)).fill(values, degrees);
  return { values, nodesPerUnit: MARGIN_NODES_PER_UNIT, bend: 0 };
}

const SCORE_NODES = 2048;
export const SCORE_TABLE_LENGTH = SCORE_NODES + 2;

/** Half of the nodes lie below 1/bend, and the rest reach to infinity. */
const SCORE_BEND = 1 / 8;
const scoreTables = new Map<number, OddTable>();

/** From a t variable to the normal score of the same probability. Kept for each value of `degrees`. */
export function scoreTable(degrees: number): OddTable {
  let table = scoreTables.get(degrees);
  if (!table) {
    const values = Float32Array.from({ length: SCORE_TABLE_LENGTH }, (_, node) => {
      if (node >= SCORE_NODES) return LARGEST_SCORE;
      const size = node / (SCORE_BEND * (SCORE_NODES - node));
      return Math.min(LARGEST_SCORE, 0 - normalQuantile(studentTCdf(-size, degrees)));
    });
    table = { values, nodesPerUnit: SCORE_NODES * SCORE_BEND, bend: SCORE_BEND };
    scoreTables.set(degrees, table);
  }
  return table;
}
