import { parseListing } from '../../engine/market/identifiers.ts';
import { appendTo } from '../../engine/market/matching.ts';
import { suffixOfExchange } from '../labels/exchanges.ts';
import { looksLikeCode, oneOf, wordsOf } from '../labels/words.ts';
import type { Source } from '../source.ts';
import type { IsKnown, Line } from './lines.ts';
import type { PositionTable } from './locate.ts';

const EXCHANGE = oneOf(
  '(primary |listing )?(exchange|exch|market|venue|mic)( (code|name))?, listing, borse(nplatz)?, handelsplatz, place de cotation, bolsa, borsa, beurs, marknad, marked, markedsplass',
);

/** Adds the exchange to a ticker that means two instruments in the table, or more than one price series. */
export function withListings(
  { cells }: Source,
  table: PositionTable,
  lines: Line[],
  isKnown: IsKnown,
): Line[] {
  const column = table.columns.find(
    ({ role, label }) => role === null && EXCHANGE.test(wordsOf(label)),
  )?.column;
  if (column === undefined) return lines;
  const exchangeOf = ({ row }: Line) => (cells.look(row, column) === 'words' ? cells.text(row, column) : '');
  const byTicker = new Map<string, Line[]>();
  for (const line of lines) if (exchangeOf(line) !== '') appendTo(byTicker, line.id, line);
  const differ = (some: Line[], of: (line: Line) => string) => some.some((line) => of(line) !== of(some[0]));

  return lines.map((line) => {
    const exchange = exchangeOf(line);
    if (exchange === '' || !looksLikeCode(line.id) || parseListing(line.id).venue) return line;
    const suffix = suffixOfExchange(exchange);
    const id = suffix ? `${line.id}.${suffix}` : `${line.id} (${exchange})`;
    const namesakes = byTicker.get(line.id) ?? [];
    const isShared = differ(namesakes, exchangeOf) && differ(namesakes, ({ name }) => name);
    if (!isShared && (line.isKnown || !isKnown(id))) return line;
    return { ...line, id, isKnown: isKnown(id) || isKnown(line.name) };
  });
}
