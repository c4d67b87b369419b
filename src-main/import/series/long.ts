import type { Day } from '#shared/domain/dates.ts';
import { currencyOf, currencyWithin } from '../labels/currencies.ts';
import { positionRoleOf } from '../labels/position-labels.ts';
import { fieldOf, isBaseLabel, isFieldColumnLabel, isQuoteLabel } from '../labels/series-labels.ts';
import { checkCount, LIMITS } from '../limits.ts';
import type { Source } from '../source.ts';
import { refuseCell } from '../values/number-column.ts';
import type { Block } from './blocks.ts';
import type { Heading } from './found.ts';
import { labelOf, type Strand } from './layout.ts';

/** The columns that say whose value a row holds. */
export interface Keys {
  /** The first tells instruments apart; the rest are other names for them. */
  ids: number[];
  /** With a column of quote currencies, the first of `ids` holds base currencies. */
  quote: number | null;
  field: number | null;
  currency: number | null;
}

/** Null for a table with one row for each date. */
export function keysOf({ notes }: Source, block: Block, strand: Strand): Keys | null {
  const { cells, rows } = block;
  const sample = rows.slice(0, 2000);
  const distinct = (column: number) => new Set(sample.map((row) => cells.text(row, column))).size;
  const labelled = (test: (label: string) => boolean) =>
    strand.words.find((column) => test(labelOf(block, column))) ?? null;
  const isWhole = (column: number) => sample.every((row) => !/\d[.,]\d/.test(cells.text(row, column)));
  const columns = [...strand.words, ...(strand.figures.length < 30 ? strand.figures : [])].map((column) => {
    const given = block.isTurned ? undefined : notes.roleGiven(column);
    return {
      column,
      ...(given
        ? { role: given, rank: -1 }
        : (positionRoleOf(labelOf(block, column)) ?? { role: null, rank: 0 })),
    };
  });
  const having = (role: string) =>
    columns
      .filter((each) => each.role === role && (strand.words.includes(each.column) || isWhole(each.column)))
      .sort((one, other) => one.rank - other.rank)
      .map(({ column }) => column);

  const [base, quote] = [labelled(isBaseLabel), labelled(isQuoteLabel)];
  const currency = having('currency').find((column) => column !== base && column !== quote) ?? null;
  const field =
    labelled(isFieldColumnLabel) ??
    strand.words.find((column) => sample.every((row) => fieldOf(cells.text(row, column)))) ??
    null;
  if (base !== null && (quote ?? currency) !== null)
    return { ids: [base], quote: quote ?? currency, field, currency: null };
  if (quote !== null && currency !== null) return { ids: [currency], quote, field, currency: null };

  const ids = [...having('id'), ...having('name')];
  if (ids.length > 0) return { ids, quote: null, field, currency };
  const isRate = strand.figures.some((column) =>
    /rate|fx|per |cambio|taux|devisen|wechsel/i.test(labelOf(block, column)),
  );
  if (currency !== null && (isRate || distinct(currency) > 1))
    return { ids: [currency], quote: null, field, currency: null };

  // Without a known label, a column names instruments if it tells apart the rows of one date.
  const pairs = (column: number) =>
    new Set(sample.map((row) => `${cells.text(row, strand.date)}\n${cells.text(row, column)}`)).size;
  const dates = distinct(strand.date);
  const separating = strand.words.find(
    (column) => (column !== field || strand.words.length === 1) && pairs(column) > 1.2 * dates,
  );
  const constant = strand.words.find((column) => block.header.length === 0 && distinct(column) === 1);
  const id = separating ?? constant;
  return id === undefined ? null : { ids: [id], quote: null, field: field === id ? null : field, currency };
}

export interface RowGroup {
  heading: Heading;
  rows: number[];
  days: Day[];
}

/** The rows of each instrument, and of each of its fields. A blank name repeats the one above. */
export function groupRows(source: Source, block: Block, keys: Keys, days: Day[], label: string): RowGroup[] {
  const { cells, rows } = block;
  const groups = new Map<string, RowGroup>();
  const text = (row: number, column: number | null) => (column === null ? '' : cells.text(row, column));
  // Only a table that names each instrument once, over its rows, leaves names blank on purpose.
  const namesOnce = rows.filter((row) => cells.grid.isEmpty(row, keys.ids[0])).length > rows.length / 2;
  let id = '';
  for (const [index, row] of rows.entries()) {
    id = text(row, keys.ids[0]) || (namesOnce ? id : '');
    if (Number.isNaN(days[index])) continue;
    if (id === '' || cells.look(row, keys.ids[0]) === 'broken') {
      refuseCell(source, cells, row, keys.ids[0], 'the instrument');
      continue;
    }
    const name = keys.quote === null ? id : `${id}/${text(row, keys.quote)}`;
    const field = text(row, keys.field);
    const currency = text(row, keys.currency);
    const key = field === '' && currency === '' ? name : `${name}\n${field}\n${currency}`;
    let group = groups.get(key);
    if (!group) {
      const heading = {
        names: [
          name,
          ...keys.ids
            .slice(1)
            .map((column) => text(row, column))
            .filter(Boolean),
        ],
        hints: [],
        field: field === '' ? fieldOf(label) : (fieldOf(field) ?? { is: 'other' as const }),
        label: field || label,
        currency: currencyOf(currency) ?? currencyWithin(label),
      };
      groups.set(key, (group = { heading, rows: [], days: [] }));
      checkCount(groups.size, LIMITS.instruments * (keys.field === null ? 1 : 8), 'instruments');
    }
    group.rows.push(row);
    group.days.push(days[index]);
  }
  return [...groups.values()];
}
