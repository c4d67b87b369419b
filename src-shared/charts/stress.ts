import { isTooThin, type Stress, type StressOutcome } from '../domain/stress.ts';
import type { ChartStyle } from './base.ts';
import { signedBarsOption, type SignedBars } from './signed-bars.ts';

const MOST_BARS = 16;

/** The scenarios that have a loss, the largest first. */
export function rankedOutcomes({ scenarios }: Stress): (StressOutcome & { loss: number })[] {
  return scenarios
    .flatMap((outcome) =>
      outcome.loss === null || isTooThin(outcome) ? [] : [{ ...outcome, loss: outcome.loss }],
    )
    .sort((a, b) => b.loss - a.loss)
    .slice(0, MOST_BARS);
}

/** The mark leads, since a long name is cut at its end. */
export function stressBars(stress: Stress): SignedBars {
  return {
    label: `Loss (${stress.basis.base})`,
    positive: 'Loss',
    negative: 'Gain',
    bars: rankedOutcomes(stress).map(({ name, missing, loss }) => ({
      name: missing.length > 0 ? `(partial) ${name}` : name,
      value: loss,
    })),
  };
}

export const stressBarsOption = (stress: Stress, style: ChartStyle) =>
  signedBarsOption(stressBars(stress), style);
