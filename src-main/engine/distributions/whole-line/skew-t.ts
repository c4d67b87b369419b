import type { Family } from '../../fitting/family.ts';
import { TWO_PIECE_SKEW, twoPiece } from '../parts/two-piece.ts';
import { DEGREES_OF_FREEDOM, studentT, studentTDistribution } from './student-t.ts';

export const skewT: Family = {
  id: 'skew-t',
  label: 'Skew t (Hansen)',
  group: 'whole-line',
  assumes: 'Gains and losses have fat tails of one weight, and one side may be wider than the other.',
  misleads: 'The skew is read mostly from ordinary days, and both tails fall at the same rate.',
  shapes: [DEGREES_OF_FREEDOM, TWO_PIECE_SKEW],
  // Hansen's law, placed by its mode and the t's scale so that it exists for ν ≤ 2 too.
  standard: ([nu, skew]) => twoPiece(studentTDistribution(nu), skew),
  fitting: {
    starts: [],
    specialCases: [{ family: studentT, embed: (t) => ({ ...t, shapes: [...t.shapes, 0] }) }],
  },
};
