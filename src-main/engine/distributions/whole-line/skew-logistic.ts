import { digamma, softplus, trigamma } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';
import { inverseShape } from '../../fitting/shape.ts';

/** The generalized logistic of type I, with distribution function (1 + e⁻ˣ)⁻ᶜ. */
export function skewLogisticDistribution(c: number): Distribution {
  const logC = Math.log(c);
  return defineDistribution({
    logPdf: (x) => logC - x - (c + 1) * softplus(-x),
    cdf: (x) => Math.exp(-c * softplus(-x)),
    survival: (x) => -Math.expm1(-c * softplus(-x)),
    quantile: (p) => Math.log(p) / c - Math.log(-Math.expm1(Math.log(p) / c)),
    centre: digamma(c) - digamma(1),
    spread: Math.sqrt(trigamma(c) + trigamma(1)),
  });
}

export const skewLogistic: Family = {
  id: 'skew-logistic',
  label: 'Skew logistic',
  group: 'whole-line',
  assumes: 'A logistic distribution whose loss tail may be longer or shorter than its gain tail.',
  misleads: 'Its exponential tails are usually too light for daily returns beyond 99%.',
  shapes: [inverseShape('c', 0.005, 1e6)],
  standard: ([c]) => skewLogisticDistribution(c),
  fitting: { starts: [[1]] },
};
