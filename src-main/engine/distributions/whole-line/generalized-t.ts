import { logBeta, softplus } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';
import { logitBetaDistribution } from '../parts/logit-beta.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { generalizedError, PEAK_POWER } from './generalized-error.ts';
import { studentT } from './student-t.ts';

/** McDonald and Newey's density ∝ (1 + |x|^power/q)^−(q + 1/power), with q = ν/power. */
export function generalizedTDistribution(power: number, nu: number): Distribution {
  const q = nu / power;
  const logPower = Math.log(power);
  const logPeak = logPower - Math.LN2 - Math.log(q) / power - logBeta(1 / power, q);
  const logQ = Math.log(q);
  const size = logitBetaDistribution(1 / power, q);
  return defineSymmetric({
    logPdf: (x) => logPeak - (q + 1 / power) * softplus(power * Math.log(Math.abs(x)) - logQ),
    cdf: (x) => 0.5 * size.survival(power * Math.log(-x) + logPower),
    spread: (0.5 + 0.5 / power) ** (1 / power),
    lowerTailIndex: nu,
  });
}

export const generalizedT: Family = {
  id: 'generalized-t',
  label: 'Generalized t',
  group: 'whole-line',
  assumes: 'Gains and losses are symmetric, with one shape for the peak and another for the fat tails.',
  misleads: 'The two shapes trade off against each other, so the tail weight is uncertain on short windows.',
  shapes: [PEAK_POWER, inverseShape('nu', 0.5, 1e6)],
  symmetric: true,
  standard: ([power, nu]) => generalizedTDistribution(power, nu),
  fitting: {
    starts: [],
    specialCases: [
      { family: studentT, embed: (t) => ({ ...t, scale: t.scale * Math.SQRT2, shapes: [2, ...t.shapes] }) },
      {
        family: generalizedError,
        embed: (fit) => ({ ...fit, shapes: [...fit.shapes, Infinity] }),
        replaceable: true,
      },
    ],
    peakPower: ([power]) => power,
    multimodal: true,
  },
};
