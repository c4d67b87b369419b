import type { Plot } from '#shared/domain/plot.ts';
import { english } from '#shared/format.ts';
import { isUnavailable } from '../outcome.ts';
import { tailCount } from '../sample.ts';
import { FEWEST_EXCEEDANCES, fitTail, paretoTailLaw, thresholdAtRank } from './pareto-tail.ts';
import type { ParetoTail } from './pareto-tail.ts';

const MOST_THRESHOLDS = 120;
const THRESHOLD_AXIS = { label: 'Threshold (loss)', kind: 'money' } as const;

/** Counts of exceedances, from the widest tail worth a look down to the narrowest that can be fitted. */
function candidateRanks(size: number, chosen: number): number[] {
  const widest = Math.min(size - 1, Math.max(Math.floor(0.25 * size), Math.ceil(1.25 * chosen)));
  const step = Math.max(1, Math.ceil(widest / MOST_THRESHOLDS));
  const ranks = [];
  for (let rank = widest; rank >= FEWEST_EXCEEDANCES; rank -= step) ranks.push(rank);
  return ranks;
}

const chosenMark = ({ threshold }: ParetoTail) => [
  { axis: 'x' as const, value: threshold, label: 'Threshold used' },
];

export function meanExcessPlot(sorted: Float64Array, tail: ParetoTail): Plot {
  const ranks = candidateRanks(sorted.length, tail.exceedances);
  const thresholds = ranks.map((rank) => -sorted[rank]);
  const meanExcess = (rank: number) => sorted[rank] - sorted.subarray(0, rank).reduce((a, b) => a + b) / rank;
  const ends = [tail.threshold, -sorted[FEWEST_EXCEEDANCES]];
  const fitted = ends.map((u) => (tail.scale + tail.shape * (u - tail.threshold)) / (1 - tail.shape));
  return {
    title: 'Mean excess against threshold',
    caption:
      'The average amount by which losses exceed each threshold. Where the tail model holds the points follow a straight line, and a rising line means a fat tail.',
    x: THRESHOLD_AXIS,
    y: { label: 'Mean excess loss', kind: 'money' },
    series: [
      { name: 'Observed', style: 'points', x: thresholds, y: ranks.map(meanExcess) },
      ...(tail.shape < 1 ? [{ name: 'Fitted tail', style: 'line' as const, x: ends, y: fitted }] : []),
    ],
    marks: chosenMark(tail),
  };
}

export function thresholdStabilityPlot(
  sorted: Float64Array,
  tail: ParetoTail,
  tailProbabilities: readonly number[],
): Plot {
  const ranks = candidateRanks(sorted.length, tail.exceedances);
  const laws = ranks.map((rank) => {
    const fit = fitTail(sorted, thresholdAtRank(sorted, rank));
    return isUnavailable(fit) ? null : paretoTailLaw(sorted, fit);
  });
  return {
    title: 'VaR against threshold',
    caption:
      'The figure that each choice of threshold would give. Trust it where the line is level around the threshold used.',
    x: THRESHOLD_AXIS,
    y: { label: 'VaR', kind: 'money' },
    series: tailProbabilities.map((p) => {
      // A tail that the level does not reach gives the historical VaR, which would look reassuringly level.
      const reaching = ranks.filter((rank) => rank >= tailCount(sorted.length, p));
      return {
        name: `VaR ${english.level(1 - p)}`,
        style: 'line',
        x: reaching.map((rank) => -sorted[rank]),
        y: reaching.map((_, i) => -(laws[i]?.quantile(p) ?? NaN)),
      };
    }),
    marks: chosenMark(tail),
  };
}
