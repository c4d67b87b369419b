import type { Family } from '../../fitting/family.ts';
import { TWO_PIECE_SKEW, twoPiece } from '../parts/two-piece.ts';
import { generalizedT, generalizedTDistribution } from './generalized-t.ts';
import { skewGeneralizedError } from './skew-generalized-error.ts';
import { skewT } from './skew-t.ts';

export const skewedGeneralizedT: Family = {
  id: 'skewed-generalized-t',
  label: 'Skewed generalized t',
  group: 'whole-line',
  assumes:
    'Separate shapes for the peak, the fat tails and the skew; it contains the t, the Laplace and the bell curve.',
  misleads: 'Five parameters can follow the accidents of one window, and both tails fall at the same rate.',
  shapes: [...generalizedT.shapes, TWO_PIECE_SKEW],
  standard: ([power, nu, skew]) => twoPiece(generalizedTDistribution(power, nu), skew),
  fitting: {
    starts: [],
    specialCases: [
      { family: generalizedT, embed: (fit) => ({ ...fit, shapes: [...fit.shapes, 0] }), replaceable: true },
      { family: skewT, embed: (t) => ({ ...t, scale: t.scale * Math.SQRT2, shapes: [2, ...t.shapes] }) },
      {
        family: skewGeneralizedError,
        embed: (fit) => ({ ...fit, shapes: [fit.shapes[0], Infinity, fit.shapes[1]] }),
        replaceable: true,
      },
    ],
    peakPower: ([power]) => power,
    multimodal: true,
  },
};
