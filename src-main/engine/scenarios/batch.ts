// Fetching an option's terms and premiums from memory takes as long as pricing it in several hundred scenarios.
// So the scenarios of several blocks of draws, or of several days of a backtest, are gathered and revalued together.
import { LANE_LENGTH } from '../option-pricing/kernels/kernels.ts';
import type { HeldUnits } from './factor-model.ts';

/** Of all factors together, which bounds the memory. */
const MOST_MOVES = 24e6;

/** So few options stay in the processor's cache anyway. */
const FEWEST_FORMULAS = 8;

/** How many runs of `size` scenarios to gather for these positions, which read so many factors. */
export function runsPerBatch(positions: HeldUnits[], factors: number, size: number): number {
  if (positions.filter(({ payoff }) => payoff.shape === 'formula').length < FEWEST_FORMULAS) return 1;
  return Math.max(1, Math.floor(Math.min(LANE_LENGTH, MOST_MOVES / factors) / size));
}

let room = new Float64Array(0);
let columns: Float64Array[] = [];

/** A column of this length for each factor. All batches share the memory, so each must end before the next begins. */
export function batchColumns(factors: number, length: number): Float64Array[] {
  if (columns.length === factors && columns.at(0)?.length === length) return columns;
  if (room.length < factors * length) room = new Float64Array(factors * length);
  columns = Array.from({ length: factors }, (_, factor) =>
    room.subarray(factor * length, (factor + 1) * length),
  );
  return columns;
}
