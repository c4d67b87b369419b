import { RECONCILING_TOLERANCE } from '#shared/domain/book-review.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { StatementBalance } from '#shared/domain/imported.ts';
import { english } from '#shared/format.ts';
import { sumBy } from '../../engine/math/vectors.ts';
import { amountText } from './amounts.ts';
import type { Statement } from './read-table.ts';
import type { Tally } from './tally.ts';

type Figures = Omit<StatementBalance, 'rowsRead' | 'rowsLeftOut'>;

function byMoney(tallies: Tally[]): Figures | null {
  const parts = tallies.flatMap(({ money }) => money ?? []);
  const currencies = new Set(parts.flatMap(({ currency }) => currency ?? []));
  if (parts.length < tallies.length || currencies.size > 1) return null;
  const [read, leftOut, excess, accrued] = (['read', 'leftOut', 'excess', 'accrued'] as const).map((figure) =>
    sumBy(parts, (part) => part[figure]),
  );
  const stated = parts.some(({ hasTotal }) => hasTotal) ? read + leftOut + excess : null;
  const explained = Math.abs(excess - accrued) < Math.abs(excess) ? accrued : 0;
  return {
    measure: 'value',
    currency: [...currencies].at(0) ?? null,
    stated,
    read,
    leftOut,
    accrued: explained,
    isUnexplained: stated !== null && Math.abs(excess - explained) > RECONCILING_TOLERANCE * Math.abs(stated),
  };
}

function byWeight(tallies: Tally[]): Figures | null {
  const parts = tallies.flatMap(({ weights }) => weights ?? []);
  if (parts.length < tallies.length) return null;
  const [read, leftOut, gross, rounding] = (['read', 'leftOut', 'gross', 'rounding'] as const).map((figure) =>
    sumBy(parts, (part) => part[figure]),
  );
  // Each of several accounts has weights of its own, and a hedged book may give them as shares of its gross.
  const stated = Math.max(1, Math.round(read + leftOut));
  const isWhole = (total: number) =>
    Math.abs(total - stated) <= RECONCILING_TOLERANCE * stated + rounding + 1e-9;
  return {
    measure: 'weight',
    currency: null,
    stated: isWhole(read + leftOut) ? stated : isWhole(gross) ? read + leftOut : 1,
    read,
    leftOut,
    accrued: 0,
    isUnexplained: !isWhole(read + leftOut) && !isWhole(gross),
  };
}

/** The statements against their own total, else against their weights, else only added up. */
export function balanceOf(statements: Statement[]): StatementBalance | null {
  if (statements.length === 0) return null;
  const tallies = statements.map(({ tally }) => tally);
  const money = byMoney(tallies);
  const figures = money && money.stated !== null ? money : (byWeight(tallies) ?? money);
  return (
    figures && {
      ...figures,
      rowsRead: sumBy(statements, ({ positions, leftOut }) => positions.length - leftOut.length),
      rowsLeftOut: sumBy(tallies, ({ rowsLeftOut }) => rowsLeftOut),
    }
  );
}

/** The warning for a difference over 1% that nothing explains. */
export function unexplainedIn(balance: StatementBalance | null): Finding[] {
  if (!balance?.isUnexplained || balance.stated === null) return [];
  const { measure, stated, read, leftOut } = balance;
  const text = (amount: number) => (measure === 'weight' ? english.percent(amount, 1) : amountText(amount));
  const facts =
    measure === 'weight'
      ? `The statement's weights add up to ${text(read + leftOut)}, not ${english.percent(stated, 0)}`
      : `The statement's total is ${text(stated)}, but its rows come to ${text(read + leftOut)}`;
  return [
    {
      code: 'statement-unexplained',
      message: `${facts}. Nothing explains the difference of ${text(Math.abs(stated - read - leftOut))}.`,
      remedy: 'Check that the file is the whole statement.',
    },
  ];
}
