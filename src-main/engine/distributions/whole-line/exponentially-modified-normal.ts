import { normalCdf, normalLogCdf } from '../../math/normal.ts';
import { erfcx } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { logShape } from '../../fitting/shape.ts';

/** Z + k·E, with E a standard exponential variable. */
function exponentiallyModifiedDistribution(k: number): Distribution {
  const logK = Math.log(k);
  const logPdf = (x: number) =>
    x < 1 / k
      ? Math.log(0.5 * erfcx((1 / k - x) * Math.SQRT1_2)) - 0.5 * x * x - logK
      : (0.5 / k - x) / k + normalLogCdf(x - 1 / k) - logK;
  return defineDistribution({
    logPdf,
    cdf: (x) => Math.max(0, normalCdf(x) - k * Math.exp(logPdf(x))),
    survival: (x) => Math.min(1, normalCdf(-x) + k * Math.exp(logPdf(x))),
    centre: k,
    spread: Math.hypot(1, k),
  });
}

export const exponentiallyModifiedNormal: Family = {
  id: 'exponentially-modified-normal',
  label: 'Exponentially modified normal',
  group: 'whole-line',
  assumes: 'Gains and losses are a bell curve plus an exponential gain.',
  misleads: 'Only the gain tail can be long: the loss tail is as thin as the bell curve’s.',
  shapes: [logShape('k', 1e-3, 1e3)],
  standard: ([k]) => exponentiallyModifiedDistribution(k),
  fitting: { starts: [[1e-3], [0.25], [1.5]], multimodal: true },
};
