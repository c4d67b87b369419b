import type { JointLaw } from './joint-law.ts';
import type { Kernels } from './kernels/kernels.ts';
import type { Workspace } from './workspace.ts';

/**
 * Splits each factor into a multiple of the lead, the one normal that drives the book's P&L to first
 * order, and a residual that is independent of it. Writes the residuals' loadings into the workspace,
 * and returns the multiples. The split leaves the factors' law as it was.
 */
export function splitOffLead(
  kernels: Kernels,
  space: Workspace,
  { loadings, margins }: JointLaw,
  slopes: Float64Array,
): Float64Array {
  const { rows, columns, values } = loadings;
  const { wholeRow, direction, loadingRows } = space;
  function load(row: number): Float32Array {
    wholeRow.set(values.subarray(row * columns, (row + 1) * columns));
    return wholeRow;
  }

  // The unit vector of normals along which the book's P&L rises fastest.
  direction.fill(0);
  for (let row = 0; row < rows; row++) kernels.addRow(direction, load(row), slopes[row] * margins[row].sd);
  const length = Math.sqrt(direction.reduce((sum, entry) => sum + entry * entry, 0));
  // A book with no first-order risk has no such direction. The zero vector leaves it unstratified.
  if (length > 0) direction.set(direction.map((entry) => entry / length));

  const onLead = new Float64Array(rows);
  for (let row = 0; row < rows; row++) onLead[row] = kernels.splitRow(loadingRows[row], load(row), direction);
  return onLead;
}
