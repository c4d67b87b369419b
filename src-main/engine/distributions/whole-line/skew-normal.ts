import { normalLogCdf } from '../../math/normal.ts';
import { HALF_LOG_TWO_PI } from '../../math/special.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import type { Family } from '../../fitting/family.ts';
import { fromDensity } from '../parts/tabulate.ts';
import { signedShape } from '../../fitting/shape.ts';

/** Azzalini's density 2·φ(x)·Φ(αx). */
function skewNormalDistribution(alpha: number): Distribution {
  const mean = (Math.sqrt(2 / Math.PI) * alpha) / Math.hypot(1, alpha);
  return fromDensity({
    logPdf: (x) => Math.LN2 - HALF_LOG_TWO_PI - 0.5 * x * x + normalLogCdf(alpha * x),
    centre: mean,
    spread: Math.sqrt(1 - mean * mean),
  });
}

export const skewNormal: Family = {
  id: 'skew-normal',
  label: 'Skew normal',
  group: 'whole-line',
  assumes: 'Gains and losses follow a bell curve that may lean to one side.',
  misleads: 'Neither tail is fatter than the bell curve’s, so it understates large losses.',
  shapes: [signedShape('alpha', -1e3, 1e3)],
  standard: ([alpha]) => skewNormalDistribution(alpha),
  // α = 0 is a stationary point of every sample's likelihood, so the search starts on both sides of it.
  fitting: { starts: [[-1.5], [1.5]], multimodal: true },
};
