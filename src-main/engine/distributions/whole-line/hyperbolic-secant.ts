import { locationScaleSolver, type Kernel } from '../../fitting/location-scale.ts';
import { applyRule, gaussLegendre } from '../../math/quadrature.ts';
import type { Family } from '../../fitting/family.ts';
import { defineSymmetric } from '../parts/define.ts';

const HALF_PI = Math.PI / 2;
const LOG_HALF_PI = Math.log(HALF_PI);
const RULE = gaussLegendre(12);

const HYPERBOLIC_SECANT = defineSymmetric({
  logPdf: (x) => -Math.abs(x) - Math.log1p(Math.exp(-2 * Math.abs(x))) - LOG_HALF_PI,
  cdf: (x) => Math.atan(Math.exp(x)) / HALF_PI,
  quantile: (p) => Math.log(Math.tan(HALF_PI * p)),
  // The quantile is ln u + ln(tan u / u): the first term integrates in closed form and the second is smooth.
  tailMean(p) {
    const end = HALF_PI * p;
    return Math.log(end) - 1 + applyRule(RULE, (u) => Math.log(Math.tan(u) / u), 0, end) / end;
  },
  spread: 1.4,
});

const kernel: Kernel = (values, location, scale, sums) => {
  for (let i = 0; i < values.length; i++) {
    const z = (values[i] - location) / scale;
    const decay = Math.exp(-2 * Math.abs(z));
    const slope = (Math.sign(z) * (1 - decay)) / (1 + decay);
    sums.add(z, Math.abs(z) + LOG_HALF_PI, slope, 1 - slope * slope);
    sums.addLogOf(1 + decay);
  }
};

export const hyperbolicSecant: Family = {
  id: 'hyperbolic-secant',
  label: 'Hyperbolic secant',
  group: 'whole-line',
  assumes: 'Gains and losses are symmetric, with a peak and tails between the logistic’s and the Laplace’s.',
  misleads: 'Its tails have one fixed weight, so it understates the worst days of a turbulent market.',
  shapes: [],
  symmetric: true,
  moments: { mean: 0, sd: HALF_PI },
  standard: () => HYPERBOLIC_SECANT,
  fitting: locationScaleSolver(HYPERBOLIC_SECANT, kernel),
};
