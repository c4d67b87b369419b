import type { OptionSpec } from '#shared/domain/methods.ts';
import type { MethodOptions } from '#shared/domain/settings.ts';
import type { Estimator, LevelNotes } from '../estimator.ts';
import { numberOption } from '../options.ts';
import { isUnavailable } from '../outcome.ts';
import { countAtMost, tailCount } from '../sample.ts';
import { meanExcessPlot, thresholdStabilityPlot } from './evt-plots.ts';
import { PARETO_SHAPE } from './pareto-fit.ts';
import { fitTail, paretoTailLaw, thresholdAtRank, type ParetoTail, type Threshold } from './pareto-tail.ts';
import { unfitSample } from './requirements.ts';

const FRACTION = {
  key: 'evt.fraction',
  label: 'Share of days in the tail',
  help: 'The tail is fitted to this share of the window, largest losses first.',
  type: 'number',
  min: 0.001,
  max: 0.5,
  default: 0.1,
} as const satisfies OptionSpec;

const THRESHOLD = {
  key: 'evt.threshold',
  label: 'Threshold',
  help: 'Fit the tail to the losses above this amount, in place of a share of days. It is in the base currency; behind a volatility filter, in standard deviations.',
  type: 'number',
  min: 0,
  max: 1e21,
  default: null,
} as const satisfies OptionSpec;

const COMFORTABLE_EXCEEDANCES = 20;

function chooseThreshold(sorted: Float64Array, options: MethodOptions): Threshold {
  const threshold = numberOption(options, THRESHOLD);
  if (threshold === null) {
    return thresholdAtRank(sorted, Math.floor(tailCount(sorted.length, numberOption(options, FRACTION))));
  }
  let exceedances = countAtMost(sorted, -threshold);
  while (sorted[exceedances - 1] === -threshold) exceedances--;
  return { threshold, exceedances };
}

function warningsOf({ shape, exceedances }: ParetoTail): string[] {
  const warnings = [];
  if (exceedances < COMFORTABLE_EXCEEDANCES) {
    warnings.push(
      `The tail is fitted to fewer than ${COMFORTABLE_EXCEEDANCES} losses, so its shape is very uncertain.`,
    );
  }
  if (shape === PARETO_SHAPE.min || shape === PARETO_SHAPE.max) {
    warnings.push(
      `The tail's shape is held at its limit of ${shape}: the largest losses fit the model poorly.`,
    );
  }
  return warnings;
}

function notesAt(size: number, { exceedances }: ParetoTail, p: number): LevelNotes {
  if (tailCount(size, p) <= exceedances) return {};
  return {
    warnings: ['This confidence level does not reach the fitted tail, so its VaR is the historical one.'],
  };
}

interface FittedTail {
  sorted: Float64Array;
  tail: ParetoTail;
}

/** On most days of a backtest no large loss enters or leaves the window, and the last tail stands. */
function unchangedTail(sorted: Float64Array, chosen: Threshold, last?: FittedTail): ParetoTail | null {
  if (last?.tail.threshold !== chosen.threshold || last.tail.exceedances !== chosen.exceedances) return null;
  for (let i = 0; i < chosen.exceedances; i++) if (sorted[i] !== last.sorted[i]) return null;
  return last.tail;
}

/** Peaks over threshold. */
export const evt: Estimator = {
  id: 'evt',
  label: 'Extreme value theory',
  kind: 'tail',
  assumes:
    'Losses beyond a high threshold follow a generalized Pareto law, which can be extended past the worst day seen.',
  misleads:
    'It rests on a few dozen losses and on where the threshold is put, and it treats a cluster of bad days as separate events.',
  options: [FRACTION, THRESHOLD],
  cost: 30,
  fit(sample, { options, previous }) {
    const { sorted } = sample;
    const chosen = chooseThreshold(sorted, options);
    const last = previous?.warmStart as FittedTail | undefined;
    const tail = unchangedTail(sorted, chosen, last) ?? unfitSample(sample, 2) ?? fitTail(sorted, chosen);
    if (isUnavailable(tail)) return tail;
    return {
      law: paretoTailLaw(sorted, tail),
      params: { ...tail },
      warnings: warningsOf(tail),
      notesAt: (p) => notesAt(sorted.length, tail, p),
      warmStart: { sorted, tail } satisfies FittedTail,
    };
  },
  diagnose({ sorted }, _fit, { options, tailProbabilities }) {
    const tail = fitTail(sorted, chooseThreshold(sorted, options));
    if (isUnavailable(tail)) return [];
    return [meanExcessPlot(sorted, tail), thresholdStabilityPlot(sorted, tail, tailProbabilities)];
  },
};
