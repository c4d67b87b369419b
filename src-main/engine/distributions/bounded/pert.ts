import type { Family } from '../../fitting/family.ts';
import { linearShape } from '../../fitting/shape.ts';
import { betaDistribution } from './beta.ts';

export const pert: Family = {
  id: 'pert',
  label: 'PERT',
  group: 'bounded',
  assumes: 'Gains and losses form a smooth hump between a worst and a best case.',
  misleads:
    'The extreme days fix its width, so it greatly overstates everyday VaR and rules out anything worse.',
  shapes: [linearShape('mode', 1e-6, 1 - 1e-6)],
  standard: ([mode]) => betaDistribution(1 + 4 * mode, 5 - 4 * mode),
  fitting: { starts: [[0.5]] },
};
