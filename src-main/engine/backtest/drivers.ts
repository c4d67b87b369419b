import type { DayDrivers } from '#shared/domain/backtest.ts';
import { indexOnOrBefore, type Day } from '#shared/domain/dates.ts';
import type { Scenarios } from '../portfolio/scenario-types.ts';
import { positionPnl } from '../scenarios/revalue.ts';

const NAMED_POSITIONS = 10;

/** The positions that lost most on each of these days. A day that is no scenario is left out. */
export function driversOn({ model, holdings, days }: Scenarios, wanted: Day[]): DayDrivers[] {
  return wanted.flatMap((day) => {
    const at = indexOnOrBefore(days, day);
    if (days[at] !== day) return [];
    const all = holdings
      .map(({ id, name }, index) => ({ id, name, pnl: positionPnl(model, index, at, at + 1)[0] }))
      .sort((one, other) => one.pnl - other.pnl);
    const positions = all.slice(0, NAMED_POSITIONS).filter(({ pnl }) => pnl < 0);
    const rest = all.slice(positions.length);
    return {
      day,
      positions,
      others: { count: rest.length, pnl: rest.reduce((sum, { pnl }) => sum + pnl, 0) },
    };
  });
}
