import type { BacktestResult } from '#shared/domain/backtest.ts';
import type { Comparison } from '#shared/domain/comparison.ts';
import { Refusal } from '#shared/domain/findings.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BookSource } from '../jobs/source.ts';
import { backtestMethods } from './backtest.ts';
import { forecastMethods } from './forecast.ts';
import { run, stage, type Work } from './work.ts';

const DESCRIBED = 0.03;
const FORECAST = 0.12;

export interface ComparisonObserver {
  /** Today's figures, before any backtest. */
  forecast?: (comparison: Comparison) => void;
  backtested?: (results: BacktestResult[]) => void;
}

/** A history long enough for today's figures but not for a backtest gives the figures, and the reason. */
export async function compareMethods(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  observer: ComparisonObserver = {},
): Promise<Comparison> {
  const { window } = settings;
  const { summary, days, pnl, warnings } = await run(stage(work, 0, DESCRIBED), 'book.describe', {
    source,
    settings,
    needs: window,
  });
  const untested: Comparison = {
    book: summary,
    settings,
    warnings,
    days: days.slice(-window),
    pnl: pnl.slice(-window),
    forecasts: await forecastMethods(stage(work, DESCRIBED, FORECAST), source, settings),
    backtest: null,
    backtestReason: 'The backtest has not finished.',
  };
  observer.forecast?.(untested);
  try {
    const backtest = await backtestMethods(stage(work, FORECAST, 1), source, settings, observer.backtested);
    return { ...untested, backtest, backtestReason: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...untested, backtestReason: `There is no backtest. ${error.message}` };
  }
}
