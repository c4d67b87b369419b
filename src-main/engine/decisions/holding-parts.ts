import type { Holding } from '#shared/domain/book.ts';
import { Refusal } from '#shared/domain/findings.ts';
import { groupingColumns, isInAll, type Group } from '#shared/domain/groups.ts';

/** An amount of exposure to the holding at an index. */
export interface Amount {
  holding: number;
  exposure: number;
}

/** A holding, or one of its lots where two desks hold it: what belongs to exactly one group of each column. */
export interface HoldingPart extends Amount, Pick<Holding, 'groups' | 'currency' | 'type'> {}

/** The parts that are in all of `within`. */
export function partsOf(holdings: Holding[], within: readonly Group[] = []): HoldingPart[] {
  return holdings
    .flatMap((whole, holding) =>
      (whole.parts ?? [whole]).map(({ groups, exposure }) => ({
        holding,
        exposure,
        groups,
        currency: whole.currency,
        type: whole.type,
      })),
    )
    .filter((part) => isInAll(part, within));
}

export const netOf = (amounts: Amount[]) => amounts.reduce((sum, { exposure }) => sum + exposure, 0);

export const grossOf = (amounts: Amount[]) =>
  amounts.reduce((sum, { exposure }) => sum + Math.abs(exposure), 0);

/** A future adds nothing to the value. */
export const valueOf = (parts: HoldingPart[]) => netOf(parts.filter(({ type }) => type !== 'future'));

export function requireColumn(holdings: Holding[], column: string): void {
  const columns = groupingColumns(holdings);
  if (columns.includes(column)) return;
  throw new Refusal({
    code: 'no-such-column',
    message: `The positions have no grouping column "${column}".`,
    remedy: `They have ${columns.join(', ')}.`,
  });
}
