import type { JointLaw } from './joint-law.ts';
import { LOADING_UNIT, type Kernels } from './kernels/kernels.ts';
import type { Workspace } from './workspace.ts';

/**
 * Finds the lead, the one normal that drives the book's P&L to first order, from the loadings in the workspace.
 * Writes the loadings of its negative there, and returns each factor's multiple of it.
 */
export function findLead(
  kernels: Kernels,
  { direction, negativeLead, loadingRows }: Workspace,
  { margins }: JointLaw,
  slopes: Float64Array,
): Float64Array {
  const risks = slopes.map((slope, factor) => slope * margins[factor].sd);
  const largest = risks.reduce((most, risk) => Math.max(most, Math.abs(risk)), Number.MIN_VALUE);

  // The vector of normals along which the book's P&L rises fastest.
  direction.fill(0);
  risks.forEach((risk, factor) => kernels.addRow(direction, loadingRows[factor], risk / largest));
  const length = Math.sqrt(direction.reduce((sum, entry) => sum + entry * entry, 0));
  // A book with no first-order risk has no such direction. The zero vector leaves it unstratified.
  const scale = length > 0 ? -LOADING_UNIT / length : 0;
  direction.forEach((entry, column) => (negativeLead[column] = Math.round(scale * entry)));

  return risks.map((_, factor) => -kernels.dot(loadingRows[factor], negativeLead) / LOADING_UNIT ** 2);
}
