import { normalCdf, normalPdf } from '../../math/normal.ts';
import { HALF_LOG_TWO_PI, softplus } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { logShape, signedShape } from '../../fitting/shape.ts';

/** The standard normal or, with probability `weight`, a normal of mean `shift` and deviation `ratio`. */
function normalMixtureDistribution(weight: number, shift: number, ratio: number): Distribution {
  const logCalm = Math.log1p(-weight);
  const logWide = Math.log(weight / ratio);
  const mixed = (calm: number, wide: number) => (1 - weight) * calm + weight * wide;
  const law = defineDistribution({
    logPdf(x) {
      const calm = logCalm - 0.5 * x * x;
      const wide = logWide - 0.5 * ((x - shift) / ratio) ** 2;
      return Math.max(calm, wide) + softplus(-Math.abs(calm - wide)) - HALF_LOG_TWO_PI;
    },
    cdf: (x) => mixed(normalCdf(x), normalCdf((x - shift) / ratio)),
    survival: (x) => mixed(normalCdf(-x), normalCdf((shift - x) / ratio)),
    tailMean(p): number {
      const x = law.quantile(p);
      const z = (x - shift) / ratio;
      return x + mixed(-normalPdf(x) - x * normalCdf(x), -ratio * (normalPdf(z) + z * normalCdf(z))) / p;
    },
  });
  return law;
}

export const normalMixture: Family = {
  id: 'normal-mixture',
  label: 'Normal mixture',
  group: 'whole-line',
  assumes: 'Each day is either calm or turbulent, and follows that regime’s own bell curve.',
  misleads: 'Beyond the turbulent regime’s range its tail is as thin as the bell curve’s.',
  // Limiting the ratio of the two deviations keeps the likelihood bounded (Hathaway).
  shapes: [logShape('weight', 1e-4, 0.99), signedShape('shift', -1e3, 1e3), logShape('ratio', 1, 30)],
  standard: ([weight, shift, ratio]) => normalMixtureDistribution(weight, shift, ratio),
  fitting: {
    starts: [
      [0.2, 0, 2.5],
      [0.6, 0, 4],
      [0.02, -2, 5],
      [0.3, -2, 1.2],
      [0.3, 2, 1.2],
    ],
    multimodal: true,
  },
};
