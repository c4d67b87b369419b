import { betaI, logBetaKernelPeak } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { inverseRootShape } from '../../fitting/shape.ts';

/** The beta variable less its mean. */
export function betaDistribution(a: number, b: number): Distribution {
  const below = a / (a + b);
  const above = b / (a + b);
  const logAtMean = logBetaKernelPeak(a, b) - Math.log(below * above);
  const side = (shape: number, share: number) => (shape === 1 ? 0 : (shape - 1) * Math.log1p(share));
  return defineDistribution({
    logPdf: (x) => logAtMean + side(a, x / below) + side(b, -x / above),
    cdf: (x) => betaI(below + x, a, b, above - x),
    survival: (x) => betaI(above - x, b, a, below + x),
    lower: -below,
    upper: above,
    spread: Math.sqrt((below * above) / (a + b + 1)),
    origin: below,
  });
}

export const beta: Family = {
  id: 'beta',
  label: 'Beta',
  group: 'bounded',
  assumes: 'Gains and losses lie between two fixed limits, and may lean to either side.',
  misleads:
    'It cannot have fat tails: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('a', 0.05, 1e8), inverseRootShape('b', 0.05, 1e8)],
  standard: ([a, b]) => betaDistribution(a, b),
  fitting: { starts: [[200, 200]] },
};
