import type { OptionSpec } from '#shared/domain/methods.ts';
import type { Estimator, Sample } from '../estimator.ts';
import type { Law } from '../law.ts';
import { numberOption } from '../options.ts';
import { countAtMost } from '../sample.ts';
import { thinTailNotes } from './requirements.ts';

const DECAY = {
  key: 'age-weighted.decay',
  label: 'Daily decay of the weights',
  help: 'Each day counts this much of the day after it. 1 is plain historical simulation.',
  type: 'number',
  min: 0.5,
  max: 1,
  default: 0.98,
} as const satisfies OptionSpec;

/** A cumulative weight this close to p has reached it: equal weights must give the ⌈np⌉-th worst. */
const REACHED = 1 - 1e-11;

/** Entry i is the total weight of `sorted[0]` to `sorted[i]`, with weights ∝ decay^age that sum to 1. */
export function cumulativeAgeWeights({ order }: Sample, decay: number): Float64Array {
  const n = order.length;
  const weights = new Float64Array(n);
  for (let day = n - 1, weight = 1; day >= 0; day--, weight *= decay) weights[day] = weight;
  const cumulative = new Float64Array(n);
  let total = 0;
  for (let i = 0; i < n; i++) cumulative[i] = total += weights[order[i]];
  for (let i = 0; i < n; i++) cumulative[i] /= total;
  return cumulative;
}

function weightedLaw(sorted: Float64Array, cumulative: Float64Array): Law {
  const rankOf = (p: number) => countAtMost(cumulative, p * REACHED);
  return {
    quantile: (p) => sorted[rankOf(p)],
    cdf(x) {
      const count = countAtMost(sorted, x);
      return count === 0 ? 0 : cumulative[count - 1];
    },
    tailMean(p) {
      const rank = rankOf(p);
      let shortfall = 0;
      for (let i = 0; i < rank; i++) shortfall += cumulative[i] * (sorted[i + 1] - sorted[i]);
      return sorted[rank] - shortfall / p;
    },
  };
}

/** Kish's effective sample size, (Σw)²/Σw². */
function effectiveDays(size: number, decay: number): number {
  if (decay === 1) return size;
  return ((1 + decay) * (1 - decay ** size)) / ((1 - decay) * (1 + decay ** size));
}

/** The hybrid approach of Boudoukh, Richardson and Whitelaw, without interpolation. */
export const ageWeighted: Estimator = {
  id: 'age-weighted',
  label: 'Age-weighted historical',
  kind: 'historical',
  traits: { weighsLatestDays: true },
  assumes: 'Tomorrow is like one of the days in the window, and recent days are the likeliest.',
  misleads:
    'One recent loss can carry the whole tail, so the figure jumps after a bad day; after a calm spell it has forgotten older crises. Large gains do not raise it.',
  options: [DECAY],
  cost: 15,
  fit(sample, { options }) {
    const n = sample.values.length;
    const decay = numberOption(options, DECAY);
    return {
      law: weightedLaw(sample.sorted, cumulativeAgeWeights(sample, decay)),
      params: { decay, effectiveDays: effectiveDays(n, decay) },
      warnings: [],
      notesAt: (p) => thinTailNotes(n, p),
    };
  },
};
