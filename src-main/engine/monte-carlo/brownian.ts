import type { FactorWindow } from '../estimator.ts';
import { movesByRatio } from '../market/factor.ts';
import { unavailable, type Outcome } from '../outcome.ts';
import { momentsOf } from '../sample.ts';
import { isWorthSquaring } from './cost.ts';
import type { JointFit, JointFitContext, Margin } from './joint-law.ts';
import { correlationOf, scoreLoadings, squaredLoadings } from './loadings.ts';

export function noLogarithm(name: string) {
  return unavailable(`${name} falls by 100% or more on one day, and such a return has no logarithm.`);
}

/**
 * Correlated geometric Brownian motion: log returns are jointly normal with the window's means and
 * covariances; a rate or a spread has its difference in their place. Its value at the horizon has a known law, so one step reaches the end of any path.
 */
export function fitBrownianMotion(
  { model, start, end }: FactorWindow,
  { horizon, draws, zeroMean }: JointFitContext,
): Outcome<JointFit> {
  const factors = model.factors.length;
  const days = end - start;
  if (days < 2) return unavailable('A volatility needs at least 2 days.');

  const margins: Margin[] = [];
  const wide = scoreLoadings(factors, days, (logReturns, factor) => {
    const moves = model.moves[factor];
    const isRatio = movesByRatio(model.factors[factor]);
    for (let day = 0; day < days; day++)
      logReturns[day] = isRatio ? Math.log1p(moves[start + day]) : moves[start + day];
    const { mean, sd } = momentsOf(logReturns);
    const driftless = model.returns === 'log' || !isRatio ? 0 : (-sd * sd) / 2;
    margins.push({
      mean: horizon * (zeroMean ? driftless : mean),
      sd: Math.sqrt(horizon) * sd,
      degrees: Infinity,
    });
  });
  const wipedOut = margins.findIndex(({ sd }) => !Number.isFinite(sd));
  if (wipedOut >= 0) return noLogarithm(model.factors[wipedOut].name);

  const loadings = isWorthSquaring({ factors, days, draws }) ? squaredLoadings(wide) : wide;
  return {
    joint: { margins, logarithmic: true, loadings, copulaDegrees: Infinity },
    steps: 1,
    params: factors === 2 ? { correlation: correlationOf(wide, 0, 1) } : {},
    warnings: [],
  };
}
