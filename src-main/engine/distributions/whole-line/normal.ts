import { normalCdf, STANDARD_NORMAL } from '../../math/normal.ts';
import { HALF_LOG_TWO_PI } from '../../math/special.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';

export const NORMAL = defineDistribution({
  ...STANDARD_NORMAL,
  logPdf: (x) => -0.5 * x * x - HALF_LOG_TWO_PI,
  survival: (x) => normalCdf(-x),
});

export const normal: Family = {
  id: 'normal',
  label: 'Normal',
  group: 'whole-line',
  assumes: 'Gains and losses follow the bell curve.',
  misleads:
    'Markets make large moves far more often than the bell curve allows, so it understates VaR at 99% and beyond.',
  shapes: [],
  symmetric: true,
  moments: { mean: 0, sd: 1 },
  standard: () => NORMAL,
  fitting({ size, sample: { moments } }) {
    const scale = moments.sd * Math.sqrt((size - 1) / size);
    const logLikelihood = -size * (Math.log(scale) + HALF_LOG_TWO_PI + 0.5);
    return {
      location: moments.mean,
      scale,
      shapes: [],
      method: 'likelihood',
      logLikelihood,
      converged: true,
    };
  },
};
