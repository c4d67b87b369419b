import type { Family } from '../../fitting/family.ts';
import { stableLogPdf } from '../parts/stable-density.ts';
import { fromDensity } from '../parts/tabulate.ts';
import { linearShape } from '../../fitting/shape.ts';

export const stable: Family = {
  id: 'stable',
  label: 'Stable',
  group: 'whole-line',
  assumes:
    'Gains and losses keep their shape when days are added together, with fat tails and no finite variance.',
  misleads:
    'Its far tails are heavier than markets show, so it overstates Expected Shortfall and VaR beyond 99%.',
  shapes: [linearShape('alpha', 1.1, 1.9999), linearShape('beta', -0.999, 0.999)],
  standard: ([alpha, beta]) =>
    fromDensity({ logPdf: stableLogPdf(alpha, beta), centre: 0, spread: Math.SQRT2, lowerTailIndex: alpha }),
  fitting: { starts: [[1.7, 0]] },
};
