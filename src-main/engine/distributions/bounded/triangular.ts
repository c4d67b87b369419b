import { triangularSolver } from '../../fitting/triangular-solver.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { linearShape } from '../../fitting/shape.ts';

function triangularDistribution(mode: number): Distribution {
  const rest = 1 - mode;
  return defineDistribution({
    logPdf: (x) => Math.log(x === mode ? 2 : x < mode ? (2 * x) / mode : (2 * (1 - x)) / rest),
    cdf: (x) => (x < mode ? (x * x) / mode : (x * (2 - x) - mode) / rest),
    survival: (x) => (x < mode ? 1 - (x * x) / mode : (1 - x) ** 2 / rest),
    quantile: (p) => (p < mode ? Math.sqrt(p * mode) : 1 - Math.sqrt((1 - p) * rest)),
    lower: 0,
    upper: 1,
    centre: (1 + mode) / 3,
    spread: 0.2,
  });
}

export const triangular: Family = {
  id: 'triangular',
  label: 'Triangular',
  group: 'bounded',
  assumes: 'Likelihood falls in a straight line from the most likely outcome to a worst and a best case.',
  misleads:
    'The extreme days fix its width, so it greatly overstates everyday VaR and rules out anything worse.',
  shapes: [linearShape('mode', 0, 1)],
  standard: ([mode]) => triangularDistribution(mode),
  fitting: triangularSolver,
};
