import { normalQuantile } from '../../math/normal.ts';
import { erfc, gammaP, HALF_LOG_TWO_PI } from '../../math/special.ts';
import type { Family } from '../../fitting/family.ts';
import { defineDistribution } from '../parts/define.ts';

/** 1/Z². */
const LEVY = defineDistribution({
  logPdf: (x) => (x === 0 ? -Infinity : -1.5 * Math.log(x) - 0.5 / x - HALF_LOG_TWO_PI),
  cdf: (x) => erfc(Math.sqrt(0.5 / x)),
  survival: (x) => gammaP(0.5, 0.5 / x),
  quantile: (p) => normalQuantile(p / 2) ** -2,
  lower: 0,
  centre: 1,
});

export const levy: Family = {
  id: 'levy',
  label: 'Lévy',
  group: 'one-sided',
  assumes: 'Losses stop at a fixed floor, and gains have a tail so heavy that it has no mean.',
  misleads:
    'It puts most of its probability on gains larger than any seen, and describes market returns very badly.',
  shapes: [],
  standard: () => LEVY,
  fitting: { starts: [[]] },
};
