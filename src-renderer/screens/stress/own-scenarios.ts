import type { DateRange, Shock } from '#shared/domain/stress.ts';
import { describeMove } from '#shared/words/decisions.ts';
import { format } from '../../lib/format.ts';
import { policy, withItem, withoutKey } from '../../lib/policy.svelte.ts';
import { attempt, toasts } from '../../lib/toasts.svelte.ts';

const LONGEST_NAME = 200;

/** For a scenario that the user leaves unnamed. */
export function defaultName(scenario: Pick<DateRange, 'from' | 'to'> | Pick<Shock, 'moves'>): string {
  if ('from' in scenario) return `${format.date(scenario.from)} to ${format.date(scenario.to)}`;
  return scenario.moves
    .map((move) => describeMove(move, format))
    .join(', ')
    .slice(0, LONGEST_NAME)
    .trim();
}

/** Empty for a default name, which must follow the dates or moves when they are edited. */
export const typedName = (scenario: DateRange | Shock | null) =>
  scenario && scenario.name !== defaultName(scenario) ? scenario.name : '';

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
