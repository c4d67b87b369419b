import { solveByNewton } from '../../math/roots.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { transformed } from '../parts/transform.ts';
import { linearShape } from '../../fitting/shape.ts';
import { NORMAL } from './normal.ts';

/** (exp(gZ) − 1)/g · exp(hZ²/2). */
function gAndHDistribution(g: number, h: number): Distribution {
  const skewed = (y: number) => (g === 0 ? y : Math.expm1(g * y) / g);
  function toBase(x: number): number {
    if (x === 0) return 0;
    const side = Math.sign(x);
    const excess = (size: number): [number, number] => {
      const bent = skewed(side * size);
      return [Math.log(bent / x) + 0.5 * h * size * size, (side * (1 + g * bent)) / bent + h * size];
    };
    const guess = Math.sqrt(Math.log1p(2 * h * x * x) / (2 * h)) || Math.abs(x);
    return side * solveByNewton(excess, guess, 1, 0);
  }
  return transformed(NORMAL, {
    toBase,
    fromBase: (y) => skewed(y) * Math.exp(0.5 * h * y * y),
    logSlope: (_, y) => -0.5 * h * y * y - Math.log(Math.exp(g * y) + h * y * skewed(y)),
    // A positive g thins the left tail by a constant factor only.
    lowerTailIndex: 1 / h,
  });
}

export const gAndH: Family = {
  id: 'g-and-h',
  label: 'Tukey g-and-h',
  group: 'whole-line',
  assumes: 'Gains and losses are a bell curve bent by one shape for skew and one for fat tails.',
  misleads: 'Its tails grow quickly beyond the data, so it can overstate Expected Shortfall.',
  shapes: [linearShape('g', -3, 3), linearShape('h', 1e-6, 2)],
  standard: ([g, h]) => gAndHDistribution(g, h),
  fitting: { starts: [[0, 0.15]] },
};
