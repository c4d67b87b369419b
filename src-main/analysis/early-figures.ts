import type { ForecastResult, MethodCatalog } from '#shared/domain/methods.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';

/** A simulation that ends within this long of the other methods is waited for, so that the grid does not flicker. */
const PATIENCE_MS = 1000;

export interface EarlyFigures {
  /** True where only simulations are left. */
  add: (results: ForecastResult[]) => boolean;
  stop: () => void;
}

/**
 * Collects today's figures as they finish. Where only simulations are left, and they keep the others waiting, it
 * shows what there is. Those simulations are then not available, with the reason, and marked as `pending`.
 */
export function earlyFigures(
  { methods, confidences }: RiskSettings,
  catalog: MethodCatalog,
  show: (forecasts: ForecastResult[]) => void,
): EarlyFigures {
  const finished = new Map<string, ForecastResult[]>();
  const simulations = catalog.methods.filter(({ kind }) => kind === 'monte-carlo');
  let timer: NodeJS.Timeout | undefined;

  /** Null for a method that is no simulation, which is always waited for. */
  function placeholders(method: string): ForecastResult[] | null {
    const info = simulations.find(({ id }) => id === method);
    if (!info) return null;
    const { label, kind } = info;
    const reason = 'Its simulation has not finished.';
    const blank = { var: null, es: null, reason, params: { pending: true }, warnings: [] };
    return confidences.map((confidence) => ({ method, label, kind, confidence, ...blank }));
  }

  return {
    add(results) {
      clearTimeout(timer);
      for (const { method } of results)
        finished.set(
          method,
          results.filter((each) => each.method === method),
        );
      const rows = methods.map((method) => finished.get(method) ?? placeholders(method));
      if (!rows.every((row) => row !== null)) return false;
      timer = setTimeout(() => show(rows.flat()), PATIENCE_MS);
      return true;
    },
    stop: () => clearTimeout(timer),
  };
}
