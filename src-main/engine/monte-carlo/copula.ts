import type { Params } from '#shared/domain/methods.ts';
import { plural } from '#shared/format.ts';
import type { FactorWindow } from '../estimator.ts';
import { TAIL_DEGREES } from '../estimators/tail-index.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import { fitCopulaDegrees } from './copula-degrees.ts';
import { isWorthSquaring } from './cost.ts';
import type { JointFit, JointFitContext, Margin } from './joint-law.ts';
import {
  choleskyLoadings,
  correlationOf,
  repairedLoadings,
  squaredLoadings,
  type Loadings,
} from './loadings.ts';
import { RankStatistics } from './rank-statistics.ts';

const FEWEST_DAYS = 10;

function unmeasuredWarnings(names: string[]): string[] {
  if (names.length === 0) return [];
  const subject = names.length === 1 ? names[0] : `${names[0]} and ${plural(names.length - 1, 'other')}`;
  return [
    `${subject}: fewer than four returns lie below the mean, too few to measure a tail, so the heaviest ` +
      `one allowed is used (${TAIL_DEGREES.min} degrees of freedom).`,
  ];
}

function fitLoadings(
  statistics: RankStatistics,
  scores: Int16Array,
  draws: number,
): { loadings: Loadings; params: Params } {
  const { window, kendall } = statistics;
  const { days, factors } = window;
  if (kendall) {
    const correlations = kendall.correlations();
    const exact = choleskyLoadings(correlations, factors);
    return {
      loadings: exact ?? repairedLoadings(correlations, factors),
      params: { correlationFrom: 'kendall', correlationRepaired: exact === null },
    };
  }
  const wide = { rows: factors, columns: days, values: scores, isByDay: true };

  return {
    loadings: isWorthSquaring({ factors, days, draws }) ? squaredLoadings(wide) : wide,
    params: { correlationFrom: 'normal-scores' },
  };
}

function marginParams(margins: Margin[]): Params {
  const degrees = margins.map((margin) => margin.degrees).filter(Number.isFinite);
  if (degrees.length === 0) return {};
  return {
    marginNuLowest: degrees.reduce((least, each) => Math.min(least, each)),
    marginNuHighest: degrees.reduce((most, each) => Math.max(most, each)),
  };
}

/** Student-t margins, joined by a Gaussian copula or by a t copula. */
export function fitCopula(
  family: 'gaussian' | 't',
  window: FactorWindow,
  { horizon, draws, zeroMean, slopes, warmStart, later = [] }: JointFitContext,
): Outcome<JointFit> {
  const days = window.end - window.start;
  if (days < FEWEST_DAYS) {
    return unavailable(`A copula needs at least ${FEWEST_DAYS} days, and the window has ${days}.`);
  }
  const statistics = RankStatistics.of(window, warmStart);
  // The t copula reads the ranks of each window again.
  const fitted = statistics.fitFactors(family === 't' ? [] : later);
  if (isUnavailable(fitted)) return fitted;
  const margins = zeroMean ? fitted.margins.map((margin) => ({ ...margin, mean: 0 })) : fitted.margins;
  const { loadings, params } = fitLoadings(statistics, fitted.loadings, draws * horizon);
  if (margins.length === 2) params.correlation = correlationOf(loadings, 0, 1);

  let copulaDegrees: number | null = null;
  if (family === 't') {
    const risks = margins.map(({ sd }, factor) => Math.abs(slopes[factor]) * sd);
    copulaDegrees = fitCopulaDegrees(statistics, loadings, risks);
    params.copulaNu = copulaDegrees;
  }
  return {
    joint: {
      margins,
      logarithmic: window.model.returns === 'log',
      loadings,
      copulaDegrees: copulaDegrees ?? Infinity,
    },
    steps: horizon,
    params: { ...params, ...marginParams(margins) },
    warnings: unmeasuredWarnings(fitted.unmeasured),
    warmStart: statistics,
  };
}
