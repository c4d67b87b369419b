import type { DateRange, Shock } from '#shared/domain/stress.ts';
import { policy, withItem, withoutKey } from '../../lib/policy.svelte.ts';
import { attempt, toasts } from '../../lib/toasts.svelte.ts';

export function saveScenario(portfolioId: number, scenario: DateRange | Shock): Promise<void> {
  return policy.changeScenarios(portfolioId, ({ ranges, shocks }) =>
    'moves' in scenario ? { shocks: withItem(shocks, scenario) } : { ranges: withItem(ranges, scenario) },
  );
}

export async function deleteScenario(portfolioId: number, scenario: DateRange | Shock): Promise<void> {
  await policy.changeScenarios(portfolioId, ({ ranges, shocks }) => ({
    ranges: withoutKey(ranges, scenario.key),
    shocks: withoutKey(shocks, scenario.key),
  }));
  const restore = () => attempt(() => saveScenario(portfolioId, scenario));
  toasts.show(`Deleted ${scenario.name}.`, { action: { label: 'Undo', run: restore } });
}
