import { studentTSolver } from '../../fitting/student-t-solver.ts';
import { studentTLaw, studentTLogPeak } from '../../math/student-t.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';
import { inverseShape } from '../../fitting/shape.ts';

export const DEGREES_OF_FREEDOM = inverseShape('nu', 1.1, 200);

export function studentTDistribution(nu: number): Distribution {
  const logPeak = studentTLogPeak(nu);
  const { cdf, quantile, tailMean } = studentTLaw(nu);
  const logPdf = (x: number) => logPeak - 0.5 * (nu + 1) * Math.log1p((x * x) / nu);
  return defineSymmetric({ logPdf, cdf, quantile, tailMean });
}

export const studentT: Family = {
  id: 'student-t',
  label: 'Student t',
  group: 'whole-line',
  assumes: 'Gains and losses are symmetric, with fat tails whose weight is estimated from the data.',
  misleads:
    'Gains shape the loss tail as much as losses do, and a window that mixes calm and crisis can make the far tail too heavy.',
  shapes: [DEGREES_OF_FREEDOM],
  symmetric: true,
  standard: ([nu]) => studentTDistribution(nu),
  fitting: studentTSolver(DEGREES_OF_FREEDOM),
};
