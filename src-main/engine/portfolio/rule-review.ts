import type { RuleReview } from '#shared/domain/book-review.ts';
import type { Book, DataChoices } from '#shared/domain/book.ts';
import { groupingColumns, groupOf } from '#shared/domain/groups.ts';
import { namesSpread } from '../market/spreads.ts';
import { withoutSeries } from './omitted-risks.ts';
import type { Valued } from './valuation.ts';

const MOST_VALUES = 200;

const KINDS = {
  spread: { rules: (choices: DataChoices) => choices.spreads, isLikely: namesSpread },
};

/** What the form for spread or volatility series shows. Null where no position could follow one. */
export function reviewRules(
  held: Valued[],
  { choices, market }: Book,
  kind: keyof typeof KINDS,
): RuleReview | null {
  const { rules, isLikely } = KINDS[kind];
  const needing = held.filter(
    ({ priced, problem }) =>
      priced?.analytics?.follows?.kind === kind || problem?.code === `no-${kind}-series`,
  );
  if (needing.length === 0) return null;
  const grouped = needing.map(({ lots, type, currency }) => ({
    groups: lots[0].position.groups,
    type: type.id,
    currency,
  }));
  const levels = market.prices.filter(({ fromReturns }) => !fromReturns).map(({ id }) => id);
  return {
    rules: rules(choices),
    needing: needing.length,
    without: withoutSeries(held, kind).length,
    series: [...levels.filter(isLikely), ...levels.filter((id) => !isLikely(id))],
    groups: groupingColumns(grouped)
      .map((column) => ({
        column,
        values: [...new Set(grouped.map((each) => groupOf(each, column)))].sort(),
      }))
      .filter(({ values }) => values.length > 1 && values.length <= MOST_VALUES),
  };
}
