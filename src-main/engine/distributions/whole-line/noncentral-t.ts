import { HALF_LOG_TWO_PI, logBeta, stirlingError } from '../../math/special.ts';
import { studentTLogPeak } from '../../math/student-t.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { fromDensity } from '../parts/tabulate.ts';
import { inverseShape, signedShape } from '../../fitting/shape.ts';
import { studentT } from './student-t.ts';

/** ln E[exp(c·Y)] for a chi variable Y, by the series of its moments. It cancels once c·√degrees is well below 0. */
function logMgfBySeries(degrees: number, mean: number, c: number): number {
  let even = 1;
  let odd = c * mean;
  let sum = even + odd;
  for (let j = 0; even > 1e-17; j += 2) {
    even *= (c * c * (degrees + j)) / ((j + 1) * (j + 2));
    odd *= (c * c * (degrees + j + 1)) / ((j + 2) * (j + 3));
    sum += even + odd;
  }
  return Math.log(sum);
}

/** The same by the trapezoid rule in ln Y, outward from the integrand's peak. */
function logMgfByQuadrature(degrees: number, c: number): number {
  const shift = Math.asinh(c / (2 * Math.sqrt(degrees)));
  const peak = Math.sqrt(degrees) * Math.exp(shift);
  const step = 1 / Math.sqrt(50 + 2.5 * (degrees + peak * peak));
  let sum = 1;
  for (const move of [step, -step]) {
    const stepGrowth = Math.expm1(move);
    for (let k = 1, growth = stepGrowth, term = 1; term > 1e-15; k++, growth += stepGrowth * (1 + growth)) {
      term = Math.exp(degrees * (k * move - growth) - 0.5 * (peak * growth) ** 2);
      sum += term;
    }
  }
  return (
    degrees * shift +
    0.5 * c * peak +
    Math.log(sum * step * Math.sqrt(degrees / Math.PI)) -
    stirlingError(degrees / 2)
  );
}

/** (Z + δ)/√(χ²/ν). Its density is the central one times exp(−δ²/2)·E[exp(c·χ_{ν+1})], c = δx/√(ν + x²). */
function noncentralTDistribution(nu: number, delta: number): Distribution {
  const logPeak = studentTLogPeak(nu) - 0.5 * delta * delta;
  const degrees = nu + 1;
  const chiMean = Math.exp(HALF_LOG_TWO_PI - logBeta(degrees / 2, 0.5));
  return fromDensity({
    logPdf(x) {
      const c = (delta * x) / Math.sqrt(nu + x * x);
      const tilt =
        Math.abs(c * chiMean - 3) < 6 ? logMgfBySeries(degrees, chiMean, c) : logMgfByQuadrature(degrees, c);
      return logPeak - 0.5 * degrees * Math.log1p((x * x) / nu) + tilt;
    },
    centre: delta,
    spread: Math.sqrt(1 + (delta * delta) / (2 * nu)),
    lowerTailIndex: nu,
  });
}

export const noncentralT: Family = {
  id: 'noncentral-t',
  label: 'Noncentral t',
  group: 'whole-line',
  assumes: 'Gains and losses have fat tails, and the days of high volatility lean to one side.',
  misleads: 'Both tails fall at the same rate, and a turbulent window can make them too heavy.',
  shapes: [inverseShape('nu', 0.5, 1e5), signedShape('delta', -100, 100)],
  standard: ([nu, delta]) => noncentralTDistribution(nu, delta),
  fitting: {
    starts: [],
    specialCases: [{ family: studentT, embed: (t) => ({ ...t, shapes: [...t.shapes, 0] }) }],
  },
};
