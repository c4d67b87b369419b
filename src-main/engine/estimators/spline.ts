import type { OptionSpec } from '#shared/domain/methods.ts';
import type { Estimator, Sample } from '../estimator.ts';
import { locationScale } from '../law.ts';
import { numberOption } from '../options.ts';
import { unavailable } from '../outcome.ts';
import { cumulativeAgeWeights } from './age-weighted.ts';
import { thinTailNotes, unfitSample } from './requirements.ts';
import { smoothingPlot } from './smoothing-plot.ts';
import { smoothingSpline } from './smoothing-spline.ts';
import { splineLaw } from './spline-law.ts';

const SMOOTHING = {
  key: 'spline.smoothing',
  label: 'Closeness of fit',
  help: '1 passes through every day; lower values smooth more, and soon flatten the tail so that VaR is too low.',
  type: 'number',
  min: 0.01,
  max: 1,
  default: 0.999,
} as const satisfies OptionSpec;

const UNIT = {
  key: 'spline.unit',
  label: 'Unit of P&L',
  help: "The amount that counts as 1 when the spline is fitted, such as 1% of the book's value; the standard deviation if not set. Behind a volatility filter it is in standard deviations.",
  type: 'number',
  min: 1e-12,
  max: 1e21,
  default: null,
} as const satisfies OptionSpec;

const DECAY = {
  key: 'spline.decay',
  label: 'Daily decay of the weights',
  help: 'Each day counts this much of the day after it. 1 counts all days alike.',
  type: 'number',
  min: 0.5,
  max: 1,
  default: 1,
} as const satisfies OptionSpec;

/** Knots are rounded to this fraction of a unit, which keeps the spline's equations well conditioned. */
const KNOTS_PER_UNIT = 1000;
const FEWEST_KNOTS = 3;

const SMOOTHED_AWAY =
  'The spline is so stiff that it starts above this tail probability, so the figure is only the end of its range. Raise spline.smoothing.';

/** The sorted days and one point a standard deviation beyond each end, rounded, with equal points pooled. */
function pooledPoints(sample: Sample, unit: number, decay: number) {
  const { sorted, moments } = sample;
  const n = sorted.length;
  const cumulative = decay === 1 ? null : cumulativeAgeWeights(sample, decay);
  const storage = new Float64Array(3 * (n + 2));
  const [knots, heights, weights] = [0, 1, 2].map((k) => storage.subarray(k * (n + 2), (k + 1) * (n + 2)));
  let last = -1;
  for (let i = 0; i < n + 2; i++) {
    const value = i === 0 ? sorted[0] - moments.sd : i > n ? sorted[n - 1] + moments.sd : sorted[i - 1];
    const knot = Math.floor(((value - moments.mean) / unit) * KNOTS_PER_UNIT + 0.5) / KNOTS_PER_UNIT;
    if (last < 0 || knot > knots[last]) knots[++last] = knot;
    heights[last] += cumulative && i > 0 && i <= n ? n * cumulative[i - 1] : i;
    weights[last]++;
  }
  for (let i = 0; i <= last; i++) heights[i] /= weights[i] * (n + 1);
  return { knots: knots.subarray(0, last + 1), heights, weights };
}

/** The interpolated distribution of Shaker-Akhtekhane and Poorabbas. */
export const spline: Estimator = {
  id: 'spline',
  label: 'Spline-smoothed historical',
  kind: 'historical',
  assumes: "Tomorrow's P&L comes from a smooth curve drawn through the days of the window.",
  misleads:
    'Too much smoothing flattens the tail and understates VaR. No loss can pass the worst day by more than one standard deviation, and it lags the market.',
  options: [SMOOTHING, UNIT, DECAY],
  cost: 60,
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 2);
    if (unfit) return unfit;
    const smoothing = numberOption(options, SMOOTHING);
    const unit = numberOption(options, UNIT) ?? sample.moments.sd;
    const decay = numberOption(options, DECAY);
    const { knots, heights, weights } = pooledPoints(sample, unit, decay);
    if (knots.length < FEWEST_KNOTS)
      return unavailable('spline.unit is so large that all the days round to one point.');

    const curve = smoothingSpline(knots, heights, weights, (1 - smoothing) / smoothing);
    return {
      law: locationScale(splineLaw(curve), sample.moments.mean, unit),
      params: { smoothing, unit, decay, knots: knots.length },
      warnings: [],
      notesAt: (p) =>
        curve.values[0] >= p ? { warnings: [SMOOTHED_AWAY] } : thinTailNotes(sample.values.length, p),
    };
  },
  diagnose: ({ sorted }, { law }, { tailProbabilities }) => [smoothingPlot(sorted, law, tailProbabilities)],
};
