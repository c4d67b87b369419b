import type { Breakdown, Contributions } from '#shared/domain/contributions.ts';
import type { Risk } from '#shared/domain/measure.ts';
import { componentsOf, rowsOf } from '../../../engine/decisions/contributions.ts';
import { refit, type Refit } from '../../../engine/decisions/refits.ts';
import { loadScenarios } from '../../load-scenarios.ts';
import type { TaskContext } from '../../task.ts';
import { calculatorFor, type Measuring } from './measuring.ts';

type Input = Measuring & { breakdown: Breakdown };

/** `cost` is that of one row's refits, in microseconds. */
export async function components(input: Input): Promise<{ result: Contributions; cost: number }> {
  const { source, settings, measure, breakdown } = input;
  const scenarios = await loadScenarios(source, settings);
  const calculator = calculatorFor(scenarios, settings, measure);
  return { result: componentsOf(scenarios, settings, calculator, breakdown), cost: 2 * calculator.cost };
}

export async function refits(
  { source, settings, measure, breakdown, ids, total }: Input & { ids: string[]; total: Risk },
  { progress }: TaskContext,
): Promise<[string, Refit][]> {
  const scenarios = await loadScenarios(source, settings);
  const calculator = calculatorFor(scenarios, settings, measure);
  const rows = rowsOf(scenarios.holdings, breakdown);
  return ids.map((id, done) => {
    progress(done / ids.length);
    return [id, refit(calculator, rows.get(id) ?? [], total)];
  });
}

/** The breakdown's other rows, held alone. */
export async function riskWithout({
  source,
  settings,
  measure,
  breakdown,
  ids,
}: Input & { ids: string[] }): Promise<Risk> {
  const scenarios = await loadScenarios(source, settings);
  const rest = [...rowsOf(scenarios.holdings, breakdown)].flatMap(([id, parts]) =>
    ids.includes(id) ? [] : parts,
  );
  return calculatorFor(scenarios, settings, measure).alone(rest);
}
