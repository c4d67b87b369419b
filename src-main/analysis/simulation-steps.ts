import type { RiskSettings } from '#shared/domain/settings.ts';
import type { Backtested } from '../engine/methods/run-backtests.ts';
import type { RolledStretch } from '../engine/methods/stretches.ts';
import type { BookSource } from '../jobs/source.ts';
import { run, type Step } from './work.ts';

/** Few enough that another screen's job soon gets a worker, and enough to repay ranking a window afresh. */
const FITS_PER_STRETCH = 64;
const MOST_REMEMBERED = 12;

/** Kept here and not in the workers, because no one worker sees the whole of a simulation. */
const remembered = new Map<string, Backtested[]>();

function remember(key: string, results: Backtested[]): Backtested[] {
  remembered.set(key, results);
  for (const oldest of [...remembered.keys()].slice(0, -MOST_REMEMBERED)) remembered.delete(oldest);
  return results;
}

/**
 * The backtest of a method that reads the factors, on the book whose P&L is `pnl`, in steps that any workers can share.
 * The step that ends last gives the results, and the others none. If one fails, those not begun do nothing.
 */
export function simulationSteps(
  source: BookSource,
  settings: RiskSettings,
  method: string,
  pnl: Float64Array,
): Step<Backtested[]>[] {
  const key = JSON.stringify([source.revision, { ...settings, methods: [method] }]);
  const known = remembered.get(key);
  if (known) return [() => Promise.resolve(known)];

  const days = pnl.length - settings.window;
  const length = FITS_PER_STRETCH * settings.refit;
  const parts = new Array<RolledStretch>(Math.ceil(days / length));
  let missing = parts.length;
  let hasFailed = false;
  return Array.from(parts, (_, index) => async (work) => {
    if (hasFailed) return [];
    const stretch = { first: index * length, end: Math.min(days, (index + 1) * length) };
    try {
      parts[index] = await run(work, 'backtests.simulateStretch', { source, settings, method, stretch });
    } catch (error) {
      // Only the first failure is reported, so that the method is not listed twice.
      if (hasFailed) return [];
      hasFailed = true;
      throw error;
    }
    return --missing > 0
      ? []
      : remember(key, await run(work, 'backtests.testSimulation', { parts, pnl, settings }));
  });
}
