import type { OptionSpec } from '#shared/domain/methods.ts';
import { english, plural } from '#shared/format.ts';
import type { FactorFitContext, FactorWindow } from '../estimator.ts';
import { memoised } from '../memoised.ts';
import { BACKTEST_MINUTES, MEAN_OPTION, numberOption } from '../options.ts';
import { unavailable, type Outcome } from '../outcome.ts';
import type { FactorModel } from '../scenarios/factor-model.ts';
import { revaluationCost } from '../scenarios/revalue.ts';
import { secondsPerFit } from './cost.ts';

const DRAW_LIMITS = { type: 'number', integer: true, min: 1000, max: 10_000_000 } as const;

const DRAWS = {
  ...DRAW_LIMITS,
  key: 'mc.draws',
  label: 'Draws',
  help: 'How many scenarios are simulated. Four times as many halve the sampling error.',
  default: 100_000,
} satisfies OptionSpec;

const BACKTEST_DRAWS = {
  ...DRAW_LIMITS,
  key: 'mc.backtestDraws',
  label: 'Draws a day in backtests',
  help: 'Left empty: all draws for up to 4 risk factors, 10,000 for up to 50, 2,000 for up to 200, and 1,000 beyond; fewer, down to 1,000, for bonds and options.',
  default: null,
} satisfies OptionSpec;

export const MONTE_CARLO_OPTIONS: readonly OptionSpec[] = [
  MEAN_OPTION,
  DRAWS,
  BACKTEST_DRAWS,
  BACKTEST_MINUTES,
];

/** It does not depend on the length of the history, so that adding days changes no earlier forecast. */
function usualBacktestDraws(factors: number): number {
  if (factors <= 4) return Infinity;
  if (factors <= 50) return 10_000;
  return factors <= 200 ? 2000 : 1000;
}

/** The nanoseconds that a day of a backtest may spend on the positions that are not linear. */
const DAILY_REVALUATION = 1e6;

const nonLinearCost = memoised(({ positions, returns }: FactorModel) =>
  revaluationCost(
    positions.filter(({ payoff }) => payoff.shape !== 'linear'),
    returns,
  ),
);

/** Draws come in antithetic pairs. */
const roundUpToEven = (draws: number) => 2 * Math.ceil(draws / 2);

/** How many draws to make, with a warning where a backtest makes fewer than a forecast does. */
export function planDraws(
  { model, start, end }: FactorWindow,
  { options, backtest }: FactorFitContext,
  isTCopula: boolean,
): Outcome<{ draws: number; warnings: string[] }> {
  const forecastDraws = roundUpToEven(numberOption(options, DRAWS));
  if (!backtest) return { draws: forecastDraws, warnings: [] };

  const factors = model.factors.length;
  const perDraw = nonLinearCost(model);
  const affordable = 1000 * Math.max(1, Math.floor(DAILY_REVALUATION / perDraw / 1000));
  const draws = roundUpToEven(
    numberOption(options, BACKTEST_DRAWS) ?? Math.min(forecastDraws, usualBacktestDraws(factors), affordable),
  );
  const minutesPerFit =
    (secondsPerFit({ factors, days: end - start, draws }, isTCopula) + (draws * perDraw) / 1e9) / 60;
  const minutes = backtest.fits * minutesPerFit;
  const limit = numberOption(options, BACKTEST_MINUTES);
  if (minutes > limit) {
    const needed = Math.ceil(minutes);
    const rarer = Math.ceil(backtest.fits / Math.max(1, Math.floor(limit / minutesPerFit)));
    return unavailable(
      `Simulating ${plural(factors, 'risk factor')} ${plural(backtest.fits, 'time')} would take about ` +
        `${plural(needed, 'minute')}. Set “${BACKTEST_MINUTES.label}” (${BACKTEST_MINUTES.key}) to ${needed} ` +
        `or, in a backtest, make the refit interval ${english.integer(rarer)} times as long.`,
    );
  }
  if (draws >= forecastDraws) return { draws, warnings: [] };
  return {
    draws,
    warnings: [
      `The backtest simulates ${english.integer(draws)} draws a day, where the forecast has ` +
        `${english.integer(forecastDraws)}, so its sampling error is larger. ` +
        `“${BACKTEST_DRAWS.label}” (${BACKTEST_DRAWS.key}) changes that.`,
    ],
  };
}
