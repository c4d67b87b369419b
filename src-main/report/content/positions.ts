import type { Book, Holding } from '#shared/domain/book.ts';
import { MINOR_UNIT_OF, PER_HUNDRED } from '#shared/domain/minor-units.ts';
import type { Section } from '#shared/domain/report.ts';
import type { Table } from '#shared/domain/table.ts';
import { capitalised } from '#shared/format.ts';
import { tabulate, type Field } from '#shared/tables/fields.ts';
import type { FxRates } from '../../engine/market/fx.ts';
import { appraise } from '../../engine/portfolio/appraisal.ts';
import type { Valued, ValuedLot } from '../../engine/portfolio/valuation.ts';
import { counted, tableBlock, withoutEmptyColumns, type Writing } from './wording.ts';

type Line = ValuedLot & { instrument: Valued };

/** The multiplier that valued the lot, be it given or implied by the statement's notional. */
function multiplierOf({ position, unit, perPoint }: Line, rates: FxRates): number | null {
  const rate = rates.last(unit.currency);
  if (position.type !== 'future' || !perPoint || rate === null) return position.multiplier;
  return position.multiplier ?? Number((perPoint / (position.amount * unit.scale * rate)).toPrecision(13));
}

const MINOR_UNITS = new Map([...MINOR_UNIT_OF, ['USD', 'USX']]);

const quoteCurrency = ({ unit }: Line) =>
  (unit.scale === PER_HUNDRED && MINOR_UNITS.get(unit.currency)) || unit.currency;

/**
 * Every lot in the order of the statement, under headers that the import reads. A weight, or a value in
 * another currency, becomes a value in the base currency.
 */
function lotsTable(book: Book, settings: Parameters<typeof appraise>[1]): Table {
  const { instruments, rates } = appraise(book, settings);
  const lines = instruments
    .flatMap((instrument) => instrument.lots.map((lot): Line => ({ ...lot, instrument })))
    .sort((a, b) => a.index - b.index);
  const isFuture = ({ position }: Line) => position.type === 'future';
  const groups = [...new Set(lines.flatMap(({ position }) => Object.keys(position.groups)))];
  const fields: Field<Line>[] = [
    { label: 'Identifier', kind: 'text', of: ({ position }) => position.id },
    { label: 'Name', kind: 'text', of: ({ position }) => position.name },
    { label: 'Type', kind: 'text', of: ({ position }) => capitalised(position.type) },
    { label: 'Currency', kind: 'text', of: quoteCurrency },
    {
      label: 'Quantity',
      kind: 'number',
      of: ({ position }) => (position.sizedBy === 'quantity' ? position.amount : null),
    },
    { label: 'Multiplier', kind: 'number', of: (line) => multiplierOf(line, rates) },
    { label: 'Price', kind: 'number', of: ({ instrument }) => instrument.price?.value ?? null },
    {
      label: `Market value (${book.base})`,
      kind: 'money',
      of: (line) => (isFuture(line) ? null : line.exposure),
    },
    {
      label: `Notional (${book.base})`,
      kind: 'money',
      of: (line) => (isFuture(line) ? line.exposure : null),
    },
    ...groups.map((label): Field<Line> => ({
      label,
      kind: 'text',
      of: ({ position }) => (Object.hasOwn(position.groups, label) ? position.groups[label] : null),
    })),
  ];
  const leftOut = instruments.filter((each) => each.leftOut).map(({ id }) => id);
  const notes =
    leftOut.length > 0 ? [`Listed here, but left out of the figures: ${leftOut.join(', ')}.`] : [];
  return withoutEmptyColumns({ title: 'Positions', currency: book.base, notes, ...tabulate(fields, lines) });
}

function holdingsTable({ holdings, base, ofValue, comparison: { book } }: Writing): Table {
  const fields: Field<Holding>[] = [
    { label: 'Position', kind: 'text', of: ({ id }) => id },
    { label: 'Name', kind: 'text', of: ({ name }) => name },
    { label: 'Type', kind: 'text', of: ({ type }) => capitalised(type) },
    { label: 'Currency', kind: 'text', of: ({ currency }) => currency },
    { label: 'Quantity', kind: 'number', of: ({ quantity }) => quantity },
    { label: 'Exposure', kind: 'money', of: ({ exposure }) => exposure },
    { label: '% of value', kind: 'percent', digits: 1, of: ({ exposure }) => ofValue(exposure) },
  ];
  const ranked = holdings.toSorted((a, b) => Math.abs(b.exposure) - Math.abs(a.exposure));
  const net = holdings.reduce((sum, { exposure }) => sum + exposure, 0);
  const hasFutures = holdings.some(({ type }) => type === 'future');
  return withoutEmptyColumns({
    title: 'Positions, the largest first',
    currency: base,
    ...tabulate(fields, ranked),
    total: ['Net exposure', null, null, null, null, net, book.value > 0 ? net / book.value : null],
    notes: hasFutures ? ['A future’s exposure is its notional amount, which adds nothing to the value.'] : [],
  });
}

export function positionsSection(writing: Writing, book: Book): Section {
  const { money, comparison } = writing;
  const { value, grossExposure, holdings } = comparison.book;
  return {
    id: 'positions',
    finding: `${counted(writing, holdings, 'position')} worth ${money(value)}, with a gross exposure of ${money(grossExposure)}`,
    blocks: [tableBlock(holdingsTable(writing))],
    sheets: [{ name: 'Positions', table: lotsTable(book, comparison.settings) }],
    slide: null,
  };
}
