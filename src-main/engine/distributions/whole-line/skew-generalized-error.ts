import type { Family } from '../../fitting/family.ts';
import { TWO_PIECE_SKEW, twoPiece } from '../parts/two-piece.ts';
import { generalizedError, generalizedErrorDistribution, PEAK_POWER } from './generalized-error.ts';

export const skewGeneralizedError: Family = {
  id: 'skew-generalized-error',
  label: 'Skew generalized error',
  group: 'whole-line',
  assumes: 'A generalized error distribution in which one side may be wider than the other.',
  misleads: 'The peak and the tails share one shape, and the tails are lighter than a power law.',
  shapes: [PEAK_POWER, TWO_PIECE_SKEW],
  standard: ([power, skew]) => twoPiece(generalizedErrorDistribution(power), skew),
  fitting: {
    starts: [],
    specialCases: [{ family: generalizedError, embed: (fit) => ({ ...fit, shapes: [...fit.shapes, 0] }) }],
    peakPower: ([power]) => power,
  },
};
