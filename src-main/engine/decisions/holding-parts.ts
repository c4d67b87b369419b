import type { Holding } from '#shared/domain/book.ts';
import { Refusal } from '#shared/domain/findings.ts';
import { groupingColumns, isInAll, type Group } from '#shared/domain/groups.ts';
import type { FactorModel, HeldUnits } from '../scenarios/factor-model.ts';

/** So many units of the holding at an index. */
export interface Amount {
  holding: number;
  units: number;
}

/** A holding, or one of its lots where two desks hold it: what belongs to exactly one group of each column. */
export interface HoldingPart
  extends Amount, Pick<Holding, 'groups' | 'currency' | 'type' | 'exposure' | 'value'> {}

/** The parts that are in all of `within`. */
export function partsOf(holdings: Holding[], within: readonly Group[] = []): HoldingPart[] {
  return holdings
    .flatMap((whole, holding) =>
      (whole.parts ?? [whole]).map(({ groups, units, exposure, value }) => ({
        holding,
        units,
        exposure,
        value,
        groups,
        currency: whole.currency,
        type: whole.type,
      })),
    )
    .filter((part) => isInAll(part, within));
}

export const wholeAmounts = (holdings: Holding[]): Amount[] =>
  holdings.map(({ units }, holding) => ({ holding, units }));

export const heldIn = ({ positions }: FactorModel, amounts: Amount[]): HeldUnits[] =>
  amounts.map(({ holding, units }) => ({ payoff: positions[holding].payoff, units }));

export const netOf = (parts: HoldingPart[]) => parts.reduce((sum, { exposure }) => sum + exposure, 0);

export const grossOf = (parts: HoldingPart[]) =>
  parts.reduce((sum, { exposure }) => sum + Math.abs(exposure), 0);

export const valueOf = (parts: HoldingPart[]) => parts.reduce((sum, { value }) => sum + value, 0);

export function requireColumn(holdings: Holding[], column: string): void {
  const columns = groupingColumns(holdings);
  if (columns.includes(column)) return;
  throw new Refusal({
    code: 'no-such-column',
    message: `The positions have no grouping column "${column}".`,
    remedy: `They have ${columns.join(', ')}.`,
  });
}
