import type { BacktestResult, BacktestRun } from '#shared/domain/backtest.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BookSource } from '../jobs/source.ts';
import { backtestMethods } from './backtest.ts';
import type { Work } from './work.ts';

/** A backtest that may begin before today's figures are complete, and holds back what it has to tell until then. */
export function heldBacktest(
  work: Work,
  source: BookSource,
  settings: RiskSettings,
  backtested?: (results: BacktestResult[]) => void,
) {
  const dropped = new AbortController();
  const signal = work.signal ? AbortSignal.any([work.signal, dropped.signal]) : dropped.signal;
  let held: BacktestResult[][] | null = [];
  let running: Promise<BacktestRun> | undefined;

  function begin(): Promise<BacktestRun> {
    const muffled = { ...work, signal, progress: (fraction: number) => held ?? work.progress?.(fraction) };
    running ??= backtestMethods(
      muffled,
      source,
      settings,
      (results) => held?.push(results) ?? backtested?.(results),
    );
    // Its failure is for whoever calls `release`.
    running.catch(() => undefined);
    return running;
  }

  return {
    begin,
    drop: () => dropped.abort(),
    release(): Promise<BacktestRun> {
      for (const results of held ?? []) backtested?.(results);
      held = null;
      return begin();
    },
  };
}
