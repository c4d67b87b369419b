import { groupingColumns, groupOf } from '#shared/domain/groups.ts';
import type { ScenarioSettings } from '#shared/domain/settings.ts';
import type { BookChoices } from '#shared/domain/what-if.ts';
import { appraise } from '../../../engine/portfolio/appraisal.ts';
import { loadBook } from '../../load-book.ts';
import type { BookSource } from '../../source.ts';

const distinct = (names: string[]) => [...new Set(names)].sort((a, b) => a.localeCompare(b, 'en'));

export async function choices({
  source,
  settings,
}: {
  source: BookSource;
  settings: ScenarioSettings;
}): Promise<BookChoices> {
  const book = await loadBook(source);
  const { held, instruments, rates } = appraise(book, settings);
  const used = new Set(instruments.map(({ match }) => match?.series));
  const lots = held.flatMap(({ lots, type, currency }) =>
    lots.map(({ position }) => ({ groups: position.groups, type, currency })),
  );
  const quoted = book.market.rates.flatMap(({ base, quote }) => [base, quote]);
  return {
    held: distinct(held.filter(({ type }) => type !== 'cash').map(({ id }) => id)),
    unheld: book.market.prices
      .filter((series) => !used.has(series))
      .map(({ id, currency }) => ({ id, currency })),
    currencies: distinct(quoted.filter((currency) => rates.route(currency)?.length)),
    groups: groupingColumns(lots).map((column) => ({
      column,
      values: distinct(lots.map((lot) => groupOf(lot, column))),
    })),
  };
}
