import { toDay, toIso } from '#shared/domain/dates.ts';
import { EPISODES, type DateRange, type OwnScenarios, type StressOutcome } from '#shared/domain/stress.ts';
import { plural } from '#shared/format.ts';
import { isUnavailable, unavailable, type Outcome } from '../../outcome.ts';
import type { Scenarios } from '../../portfolio/scenario-types.ts';
import { listOf } from '../../market/wording.ts';
import { grossOf, type Amount } from '../holding-parts.ts';
import { replay, type UnitReturns } from './replay.ts';
import { applyShock, type Stressed } from './shock.ts';
import { returnsOver, worstRuns } from './worst-periods.ts';

const WORST_RUNS = [1, 5, 10];

/** What each holding returns in one stress, whatever amount of it is held. */
export interface StressScenario extends Pick<
  StressOutcome,
  'key' | 'kind' | 'name' | 'from' | 'to' | 'notes'
> {
  returns: Outcome<UnitReturns>;
  caveat?: string;
}

function replayed(stressed: Stressed, range: DateRange, kind: 'episode' | 'range'): StressScenario {
  const { appraisal, scenarios } = stressed;
  const returns = replay(appraisal, scenarios, range);
  const borrowing = appraisal.held.filter(
    ({ own, proxy }, index) =>
      proxy &&
      !isUnavailable(returns) &&
      returns[index] !== null &&
      !(own && own.days[0] <= toDay(range.from)),
  );
  const ids = borrowing.map(({ id }) => id);
  return {
    ...range,
    kind,
    returns,
    notes: ids.length > 0 ? [`A proxy stands in for ${listOf(ids, 8)}.`] : [],
  };
}

export function datedScenarios(stressed: Stressed, { ranges }: OwnScenarios): StressScenario[] {
  return [
    ...EPISODES.map((episode) => replayed(stressed, episode, 'episode')),
    ...ranges.map((range) => replayed(stressed, range, 'range')),
  ];
}

/** The worst runs of days for these amounts, or for the whole book. */
export function worstScenarios({ model, pnl, timeline }: Scenarios, amounts?: Amount[]): StressScenario[] {
  const exposures = amounts?.map(({ holding, exposure }) => ({
    ...model.exposures[holding],
    amount: exposure,
  }));
  const { days } = timeline.calendar;
  return worstRuns({ ...model, exposures: exposures ?? model.exposures }, pnl.length, WORST_RUNS).map(
    (run, which) => {
      const length = WORST_RUNS[which];
      return {
        key: `worst-${length}`,
        kind: 'worst',
        name: length === 1 ? 'Worst day' : `Worst ${length} days`,
        from: run && toIso(days[run.start]),
        to: run && toIso(days[run.end]),
        returns: run
          ? returnsOver(model, run)
          : unavailable(`The history has only ${plural(pnl.length, 'day')}.`),
        notes: [],
      };
    },
  );
}

export function shockScenarios(stressed: Stressed, { shocks }: OwnScenarios): StressScenario[] {
  return shocks.map((shock) => {
    const head = { key: shock.key, kind: 'shock', name: shock.name, from: null, to: null } as const;
    const shocked = applyShock(stressed, shock);
    if (isUnavailable(shocked)) return { ...head, returns: shocked, notes: [] };
    return { ...head, returns: shocked.returns, notes: shocked.notes, caveat: shocked.ignored ?? undefined };
  });
}

export type StressLoss = Pick<StressOutcome, 'loss' | 'reason' | 'coverage' | 'missing'>;

/** The loss of those amounts that have data. Cash in the base currency needs none, and covers nothing. */
export function lossIn(
  { returns, caveat }: StressScenario,
  amounts: Amount[],
  scenarios: Scenarios,
): StressLoss {
  const { holdings, model } = scenarios;
  const exposed = amounts.filter(({ holding }) => {
    const { priceFactor, rateFactor } = model.exposures[holding];
    return priceFactor !== null || rateFactor !== null;
  });
  if (isUnavailable(returns)) return { loss: null, reason: returns.reason, coverage: 0, missing: [] };
  const covered = exposed.filter(({ holding }) => returns[holding] !== null);
  const lacking = exposed.filter(({ holding }) => returns[holding] === null);
  const missing = [...new Set(lacking.map(({ holding }) => holdings[holding].id))];
  if (covered.length === 0 && lacking.length > 0)
    return { loss: null, reason: 'No position has data for these dates.', coverage: 0, missing };
  return {
    loss: covered.reduce((loss, { holding, exposure }) => loss - exposure * (returns[holding] ?? 0), 0),
    ...(caveat !== undefined && { reason: caveat }),
    coverage: grossOf(exposed) === 0 ? 1 : grossOf(covered) / grossOf(exposed),
    missing,
  };
}

export function outcomeOf(scenario: StressScenario, scenarios: Scenarios): StressOutcome {
  const { key, kind, name, from, to, notes, returns } = scenario;
  const amounts = scenarios.holdings.map(({ exposure }, holding) => ({ holding, exposure }));
  const losses = amounts.map(({ holding, exposure }) => {
    const change = isUnavailable(returns) ? null : returns[holding];
    return change === null ? null : 0 - exposure * change;
  });
  return { key, kind, name, from, to, ...lossIn(scenario, amounts, scenarios), notes, losses };
}
