import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { logitBetaDistribution } from '../parts/logit-beta.ts';
import { transformed } from '../parts/transform.ts';
import { inverseShape } from '../../fitting/shape.ts';
import { studentT } from './student-t.ts';

/** √(a + b)·sinh(½·logit B) for a beta variable B. With a = b it is Student's t with 2a degrees of freedom. */
function jonesFaddyDistribution(a: number, b: number): Distribution {
  const base = logitBetaDistribution(a, b);
  const root = Math.sqrt(a + b);
  return transformed(base, {
    toBase: (x) => 2 * Math.asinh(x / root) - base.origin,
    fromBase: (y) => root * Math.sinh((y + base.origin) / 2),
    logSlope: (x) => Math.LN2 - 0.5 * Math.log(a + b + x * x),
    lowerTailIndex: 2 * a,
  });
}

export const jonesFaddy: Family = {
  id: 'jones-faddy',
  label: 'Jones-Faddy skew t',
  group: 'whole-line',
  assumes: 'Gains and losses each have a fat tail with its own weight.',
  misleads: 'Each tail weight also moves the body, so a lopsided body can be mistaken for a lopsided tail.',
  shapes: [inverseShape('a', 0.25, 1e6), inverseShape('b', 0.25, 1e6)],
  standard: ([a, b]) => jonesFaddyDistribution(a, b),
  fitting: {
    starts: [],
    specialCases: [
      { family: studentT, embed: (t) => ({ ...t, shapes: [t.shapes[0] / 2, t.shapes[0] / 2] }) },
    ],
  },
};
