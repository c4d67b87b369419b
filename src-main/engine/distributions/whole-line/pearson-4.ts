import { logBeta, stirlingError } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { fromDensity } from '../parts/tabulate.ts';
import { inverseShape, signedShape } from '../../fitting/shape.ts';
import { studentT } from './student-t.ts';

const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];

/** ln |Γ(x + iy)/Γ(x)|, by the recurrence up to where Stirling's series holds. */
function logGammaModulusRatio(x: number, y: number): number {
  const stretch = 0.5 * Math.log1p((y / x) ** 2);
  if (x < 15) return logGammaModulusRatio(x + 1, y) - stretch;
  const angle = Math.atan2(y, x);
  const radius = Math.hypot(x, y);
  const series = STIRLING_TERMS.reduce(
    (sum, term, k) => sum + (term * Math.cos((2 * k + 1) * angle)) / radius ** (2 * k + 1),
    0,
  );
  return (x - 0.5) * stretch - y * angle + series - stirlingError(x);
}

/** Density ∝ (1 + x²)⁻ᵐ·exp(2m·skew·atan x). Its mode is `skew`, and Pearson's ν is −2m·skew. */
function pearson4Distribution(m: number, skew: number): Distribution {
  const constant = 2 * logGammaModulusRatio(m, m * skew) - logBeta(m - 0.5, 0.5);
  return fromDensity({
    logPdf: (x) => constant + m * (2 * skew * Math.atan(x) - Math.log1p(x * x)),
    centre: skew,
    spread: Math.sqrt((1 + skew * skew) / (2 * m)),
    lowerTailIndex: 2 * m - 1,
  });
}

export const pearson4: Family = {
  id: 'pearson-4',
  label: 'Pearson IV',
  group: 'whole-line',
  assumes: 'Gains and losses have fat tails like the t’s, and may lean to either side.',
  misleads: 'Both tails fall at the same rate, and a turbulent window can make them too heavy.',
  shapes: [inverseShape('m', 0.75, 1e4), signedShape('skew', -30, 30)],
  standard: ([m, skew]) => pearson4Distribution(m, skew),
  fitting: {
    starts: [],
    specialCases: [
      {
        family: studentT,
        embed: ({ location, scale, shapes: [nu] }) => ({
          location,
          scale: scale * Math.sqrt(nu),
          shapes: [(nu + 1) / 2, 0],
        }),
      },
    ],
  },
};
