import type { Family, Solver } from '../../fitting/family.ts';
import { TWO_PIECE_SKEW, twoPiece } from '../parts/two-piece.ts';
import { LAPLACE } from './laplace.ts';

/** The best mode is an observation, and given the mode the skew and scale have closed forms (Hinkley and Revankar). */
const bestMode: Solver = ({ size, sample: { sorted } }) => {
  let below = 0;
  let above = sorted.reduce((sum, x) => sum + (x - sorted[0]), 0);
  let best = { location: sorted[0], scale: Infinity, skew: 0 };
  for (let i = 0; i < size; i++) {
    const gap = i === 0 ? 0 : sorted[i] - sorted[i - 1];
    below += i * gap;
    above = Math.max(0, above - (size - i) * gap);
    const free = (Math.sqrt(above) - Math.sqrt(below)) / (Math.sqrt(above) + Math.sqrt(below));
    const skew = Math.min(TWO_PIECE_SKEW.max, Math.max(TWO_PIECE_SKEW.min, free));
    const scale = (below / (1 - skew) + above / (1 + skew)) / size;
    if (scale < best.scale) best = { location: sorted[i], scale, skew };
  }
  const { location, scale, skew } = best;
  const logLikelihood = -size * (Math.log(2 * scale) + 1);
  return { location, scale, shapes: [skew], method: 'likelihood', logLikelihood, converged: true };
};

export const asymmetricLaplace: Family = {
  id: 'asymmetric-laplace',
  label: 'Asymmetric Laplace',
  group: 'whole-line',
  assumes: 'Gains and losses fall away exponentially from a sharp peak, each at its own rate.',
  misleads: 'Exponential tails are too light for a crash, and ordinary days set their rates.',
  shapes: [TWO_PIECE_SKEW],
  standard: ([skew]) => twoPiece(LAPLACE, skew),
  fitting: bestMode,
};
