import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { inverseShape } from '../../fitting/shape.ts';

/** Distribution function 1 − (1 − zᵃ)ᵇ, measured from its median and in units of it. */
function kumaraswamyDistribution(a: number, b: number): Distribution {
  const logPowerAt = (logSurvival: number) => logOneMinusExp(logSurvival / b);
  const middle = logPowerAt(-Math.LN2);
  const logSurvival = (x: number) => b * logOneMinusExp(Math.min(0, middle + a * Math.log1p(x)));
  const constant = Math.log(a * b) + middle;
  const logPdf = (x: number) => constant + (a - 1) * Math.log1p(x) + (1 - 1 / b) * logSurvival(x);
  const median = Math.exp(middle / a);
  return defineDistribution({
    logPdf,
    cdf: (x) => -Math.expm1(logSurvival(x)),
    survival: (x) => Math.exp(logSurvival(x)),
    quantile: (p) => Math.expm1((logPowerAt(Math.log1p(-p)) - middle) / a),
    lower: -1,
    upper: Math.expm1(-middle / a),
    spread: 0.4 * Math.exp(-logPdf(0)),
    origin: median,
    unit: median,
  });
}

function logOneMinusExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

export const kumaraswamy: Family = {
  id: 'kumaraswamy',
  label: 'Kumaraswamy',
  group: 'bounded',
  assumes: 'Gains and losses lie between two fixed limits, in a shape much like the beta’s.',
  misleads:
    'It has no fat tails, and stretching it over the extreme days makes ordinary days look too risky.',
  shapes: [inverseShape('a', 0.1, 1e7), inverseShape('b', 0.1, 1e7)],
  standard: ([a, b]) => kumaraswamyDistribution(a, b),
  fitting: { starts: [[5, 100]] },
};
