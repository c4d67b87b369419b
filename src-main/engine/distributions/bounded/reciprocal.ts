import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { logShape } from '../../fitting/shape.ts';

/** Density ∝ 1/z on [1, ratio], mapped onto [0, 1]. */
function reciprocalDistribution(ratio: number): Distribution {
  const excess = ratio - 1;
  const logRatio = Math.log1p(excess);
  const logStart = Math.log(excess / logRatio);
  return defineDistribution({
    logPdf: (x) => logStart - Math.log1p(excess * x),
    cdf: (x) => Math.log1p(excess * x) / logRatio,
    survival: (x) => -Math.log1p((excess * (x - 1)) / ratio) / logRatio,
    quantile: (p) => Math.expm1(p * logRatio) / excess,
    lower: 0,
    upper: 1,
    centre: 0.5,
    spread: 0.3,
    origin: 1,
    unit: excess,
  });
}

export const reciprocal: Family = {
  id: 'reciprocal',
  label: 'Reciprocal',
  group: 'bounded',
  assumes: 'Outcomes lie between two limits and grow steadily less likely from the worst case to the best.',
  misleads:
    'It makes the worst day the most likely one, so it greatly overstates VaR and rules out anything worse.',
  shapes: [logShape('ratio', 1 + 1e-6, 1e4)],
  standard: ([ratio]) => reciprocalDistribution(ratio),
  fitting: { starts: [[2]], heldAt: 'range' },
};
