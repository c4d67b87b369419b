import type { Family } from '../../fitting/family.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { lomaxDistribution } from './lomax.ts';

export const pareto: Family = {
  id: 'pareto',
  label: 'Pareto',
  group: 'one-sided',
  assumes:
    'Losses stop at a fixed floor, and outcomes grow less likely above it as a power law. With a free location it fits as the Lomax does.',
  misleads:
    'It makes the worst day the most likely one, so it greatly overstates VaR and rules out anything worse.',
  shapes: [inverseShape('c', 0.1, 1e6)],
  // Survival function z⁻ᶜ from z = 1.
  standard: ([c]) => ({ ...lomaxDistribution(c), origin: 1 }),
  fitting: { starts: [[10]], heldAt: 'minimum' },
};
