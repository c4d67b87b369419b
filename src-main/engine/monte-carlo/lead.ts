import type { JointLaw } from './joint-law.ts';
import { LOADING_UNIT } from './kernels/kernels.ts';
import type { Loadings } from './loadings.ts';

/** The unit vector of normals along which the book's P&L rises fastest. */
function steepestDirection({ loadings: { rows, columns, values }, margins }: JointLaw, slopes: Float64Array) {
  const direction = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    const risk = slopes[row] * margins[row].sd;
    for (let k = 0, at = row * columns; k < columns; k++, at++) direction[k] += risk * values[at];
  }
  const length = Math.sqrt(direction.reduce((sum, entry) => sum + entry * entry, 0));
  // A book with no first-order risk has no such direction. The zero vector leaves it unstratified.
  return length > 0 ? direction.map((entry) => entry / length) : direction;
}

function rowAlong({ columns, values }: Loadings, row: number, direction: Float64Array): number {
  let sum = 0;
  for (let k = 0, at = row * columns; k < columns; k++, at++) sum += values[at] * direction[k];
  return sum;
}

/**
 * Splits each factor into a multiple of the lead, the one normal that drives the book's P&L to first
 * order, and a residual that is independent of it. Writes the residuals' loadings, in rows of
 * `stride`, and returns the multiples. The split leaves the factors' law as it was.
 */
export function splitOffLead(
  residuals: Int16Array,
  stride: number,
  joint: JointLaw,
  slopes: Float64Array,
): Float64Array {
  const { rows, columns, values } = joint.loadings;
  const direction = steepestDirection(joint, slopes);
  const onLead = new Float64Array(rows);
  residuals.fill(0);
  for (let row = 0; row < rows; row++) {
    const along = rowAlong(joint.loadings, row, direction);
    onLead[row] = along;
    for (let k = 0, from = row * columns, to = row * stride; k < columns; k++, from++, to++) {
      residuals[to] = Math.floor((values[from] - along * direction[k]) * LOADING_UNIT + 0.5);
    }
  }
  return onLead;
}
