import { indexOnOrBefore, toDay, type Day, type IsoDate } from '#shared/domain/dates.ts';
import type { Frontier, RealisedDay } from '#shared/domain/frontier.ts';
import type { ScenarioSettings } from '#shared/domain/settings.ts';
import { unionOfDays } from '../../../engine/market/calendar.ts';
import { checkOptions } from '../../../engine/methods/registry.ts';
import { datedHistoriesOf } from '../../../engine/portfolio/appraisal.ts';
import { heldUnits } from '../../../engine/portfolio/holdings.ts';
import { requireScenarios } from '../../../engine/portfolio/scenarios.ts';
import { replayedMoves, unitOutcomes } from '../../../engine/scenarios/replayed.ts';
import { loadScenarios } from '../../load-scenarios.ts';
import type { BookSource } from '../../source.ts';
import type { TaskContext } from '../../task.ts';
import type { Measuring } from './measuring.ts';

export async function frontier(
  { source, settings, measure }: Measuring,
  { progress }: TaskContext,
): Promise<Frontier> {
  checkOptions(settings.options);
  const scenarios = await loadScenarios(source, settings);
  requireScenarios(scenarios, settings.window);
  // Only this task needs the solver, so only it pays for loading it.
  const { frontierOf } = await import('../../../engine/decisions/frontier/frontier.ts');
  return frontierOf(scenarios, settings, measure, progress);
}

/** A date may lie after the as-of date, which is how portfolios are tested on days that they have not seen. */
export async function realised(input: {
  source: BookSource;
  settings: ScenarioSettings;
  dates: IsoDate[];
}): Promise<RealisedDay[]> {
  const { appraisal } = await loadScenarios(input.source, input.settings);
  const units = appraisal.held.map((instrument) => heldUnits(instrument).priced);
  const returnsBetween = (from: Day, to: Day) =>
    unitOutcomes(
      units.map(({ payoff }) => payoff),
      replayedMoves(from, to),
    ).map((pnl, holding) => (pnl === null ? null : pnl / (units[holding].exposure || 1)));
  const days = unionOfDays(datedHistoriesOf(appraisal.held), { from: -Infinity, to: Infinity });
  return input.dates.map((date) => {
    const at = indexOnOrBefore(days, toDay(date));
    const traded = at > 0 && days[at] === toDay(date);
    return {
      date,
      returns: traded ? returnsBetween(days[at - 1], days[at]) : appraisal.held.map(() => null),
    };
  });
}
