import type { Terms } from '#shared/domain/terms.ts';
import { currencyOf, pairWithin } from '../labels/currencies.ts';
import { refuseCell } from '../values/number-column.ts';
import { labelOf } from './lines.ts';
import type { Contract } from './terms.ts';

/** A forward as an amount of one currency and its terms against the other, however the statement gives its legs. */
export function forwardLegs(
  { source, cells, line, currency }: Contract,
  terms: Terms,
): { currency: string | null; terms: Terms } {
  const [bought, sold] = (['buyCurrency', 'sellCurrency'] as const).map((role) =>
    currencyOf(cells.text(line, role) ?? ''),
  );
  if (bought && sold) {
    const [buying, selling] = (['buyAmount', 'sellAmount'] as const).map((role) => cells.number(line, role));
    const unread = selling === undefined ? cells.filled(line, 'sellAmount') : undefined;
    if (unread)
      refuseCell(source, source.cells, line.row, unread.column, `the amount sold in ${labelOf(line)}`);
    const rate = buying && selling ? { contractRate: Math.abs(selling / buying) } : {};
    return { currency: bought, terms: { ...terms, counterCurrency: sold, ...rate } };
  }
  const ticker = currencyOf(line.id);
  const pair = pairWithin(line.id) ?? pairWithin(line.name);
  if (!pair) return { currency: ticker ?? currency, terms };
  // The currency column may be that of the report, so only a ticker can say that the amount is of the second currency.
  if (ticker !== pair.quote) return { currency: pair.base, terms: { ...terms, counterCurrency: pair.quote } };
  const turned = terms.contractRate === undefined ? {} : { contractRate: 1 / terms.contractRate };
  return { currency: pair.quote, terms: { ...terms, counterCurrency: pair.base, ...turned } };
}
