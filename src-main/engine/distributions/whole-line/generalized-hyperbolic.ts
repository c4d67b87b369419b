import type { Family } from '../../fitting/family.ts';
import { hyperbolicDistribution, MIXING_SKEW, MIXING_ZETA } from '../parts/normal-variance-mixture.ts';
import { signedShape } from '../../fitting/shape.ts';
import { hyperbolic } from './hyperbolic.ts';
import { normalInverseGaussian } from './normal-inverse-gaussian.ts';
import { studentT } from './student-t.ts';

export const generalizedHyperbolic: Family = {
  id: 'generalized-hyperbolic',
  label: 'Generalized hyperbolic',
  group: 'whole-line',
  assumes:
    'Each day is normal with a random variance; it contains the t, hyperbolic, variance gamma and normal inverse Gaussian.',
  misleads:
    'Very different parameters fit about equally well, so the far tail is less certain than the fit suggests.',
  shapes: [signedShape('lambda', -100, 100), MIXING_ZETA, MIXING_SKEW],
  standard: ([lambda, zeta, skew]) => hyperbolicDistribution(lambda, zeta, skew),
  fitting: {
    starts: [],
    specialCases: [
      { family: normalInverseGaussian, embed: (fit) => ({ ...fit, shapes: [-0.5, ...fit.shapes] }) },
      { family: hyperbolic, embed: (fit) => ({ ...fit, shapes: [1, ...fit.shapes] }) },
      { family: studentT, embed: (t) => ({ ...t, shapes: [-t.shapes[0] / 2, 0, 0] }) },
    ],
    peakPower: ([lambda, zeta]) => (zeta < 0.1 && lambda > 0 ? Math.min(2, 2 * lambda - 1) : 2),
    multimodal: true,
  },
};
