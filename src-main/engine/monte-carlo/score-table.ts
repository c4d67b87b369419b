import { normalQuantile } from '../math/normal.ts';
import { studentTCdf } from '../math/student-t.ts';
import { LARGEST_SCORE, type OddTable } from './kernels/kernels.ts';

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
