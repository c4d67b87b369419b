import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { inverseShape } from '../../fitting/shape.ts';

/** Distribution function zᵃ on [0, 1], measured from its upper end. */
function powerFunctionDistribution(a: number): Distribution {
  const logA = Math.log(a);
  return defineDistribution({
    logPdf: (x) => logA + (a - 1) * Math.log1p(x),
    cdf: (x) => Math.exp(a * Math.log1p(x)),
    survival: (x) => -Math.expm1(a * Math.log1p(x)),
    quantile: (p) => Math.expm1(Math.log(p) / a),
    tailMean: (p) => (a * Math.expm1(Math.log(p) / a) - 1) / (a + 1),
    lower: -1,
    upper: 0,
    centre: -1 / (a + 1),
    spread: 1 / (a + 1),
    origin: 1,
  });
}

export const powerFunction: Family = {
  id: 'power-function',
  label: 'Power function',
  group: 'bounded',
  assumes: 'Outcomes grow steadily more likely, or less, up to a best case.',
  misleads: 'It has no peak in the middle, so it describes market returns badly and overstates VaR.',
  shapes: [inverseShape('a', 0.05, 1e6)],
  standard: ([a]) => powerFunctionDistribution(a),
  fitting: { starts: [[3]], heldAt: 'maximum', multimodal: true },
};
