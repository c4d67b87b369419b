// The two layouts of a curve in which a tenor is a bare number.
import { parseTenor, tenorLabel } from '#shared/domain/curves.ts';
import type { Day } from '#shared/domain/dates.ts';
import { zeroAt } from '../../engine/market/zero-rates.ts';
import { curveWordsOf, tenorLabelOf } from '../labels/curve-labels.ts';
import { bareWords, oneOf, wordsOf } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { decimalMarkOf, refuseCell } from '../values/number-column.ts';
import type { Block } from './blocks.ts';
import { settleConflicts } from './conflicts.ts';
import type { FoundSeries } from './found.ts';
import { labelOf, type Strand } from './layout.ts';
import { isSameValue } from './observations.ts';

const UNITS: [RegExp, string][] = [
  [/\b(years?|yrs?)\b/, 'Y'],
  [/\b(months?|mths?)\b/, 'M'],
  [/\bdays?\b/, 'D'],
];
const TENOR_COLUMN = oneOf(
  '((tenor|term|maturity|time) ?(in )?)?(years?|yrs?|months?|mths?|days)( to maturity)?, tenor, term, maturity, pillar',
);
const RATE_COLUMN = oneOf('((zero|spot|par|swap|interest) ?)?(rate|yield)( %)?, zero, value');

const unitOf = (label: string) => UNITS.find(([pattern]) => pattern.test(wordsOf(label)))?.[1];

/** The tenor of each column of figures, from a row of numbers after "years:", as the Bank of England writes it. */
export function tenorsAcross({ cells, header }: Block, { date, figures }: Strand): string[] | null {
  for (const row of header.toReversed()) {
    const caption = cells.text(row, date);
    const unit = TENOR_COLUMN.test(wordsOf(caption)) ? unitOf(caption) : undefined;
    const counts = figures.map(
      (column) => cells.number(row, column, 'point') || cells.number(row, column, 'comma'),
    );
    if (unit && counts.length > 1 && counts.every((count) => count > 0))
      return counts.map((count) => `${count.toFixed(6)}${unit}`);
  }
  return null;
}

/** More distinct tenors than this are days to fixed dates, which shorten from one day to the next. */
const MOST_FIXED_TENORS = 60;
const USUAL_MONTHS = [1, 2, 3, 6, 12, 24, 36, 60, 84, 120, 180, 240, 360];

type Quotes = Map<Day, Map<number, number>>;

/** Each day's quotes read at the usual tenors that they span, in a line between them. */
function atUsualTenors(quotes: Quotes): Quotes {
  return new Map(
    [...quotes].map(([day, byTenor]) => {
      const times = [...byTenor.keys()].sort((a, b) => a - b);
      const curve = { times, zeros: times.map((time) => byTenor.get(time) ?? NaN) };
      const spanned = USUAL_MONTHS.filter(
        (months) => months >= 0.9 * times[0] && months <= 1.1 * times[times.length - 1],
      );
      return [day, new Map(spanned.map((months) => [months, zeroAt(curve, months)]))];
    }),
  );
}

/** A long table of date, tenor and rate, as one series for each tenor. Null for any other table. */
export function readTenorRows(
  source: Source,
  block: Block,
  strand: Strand,
  readDays: () => Day[] | null,
): FoundSeries[] | null {
  const { cells, rows } = block;
  const { notes } = source;
  const labelled = (pattern: RegExp, columns: number[]) =>
    columns.find((column) => pattern.test(bareWords(labelOf(block, column))));
  const [tenor, rate] = [
    labelled(TENOR_COLUMN, [...strand.figures, ...strand.words]),
    labelled(RATE_COLUMN, strand.figures),
  ];
  if (block.isTurned || tenor === undefined || rate === undefined) return null;
  const curve = labelled(oneOf('currency, ccy, curve( (name|id))?'), strand.words);
  const unit = unitOf(labelOf(block, tenor));
  const [tenorMark, mark] = [tenor, rate].map((column) => decimalMarkOf(source, cells, column, rows));
  const monthsAt = (row: number) =>
    cells.look(row, tenor) === 'number'
      ? parseTenor(`${cells.number(row, tenor, tenorMark)}${unit}`)
      : (tenorLabelOf(cells.text(row, tenor))?.months ?? null);
  if (
    monthsAt(rows[0]) === null ||
    new Set(rows.slice(0, 50).map((row) => cells.text(row, strand.date))).size === Math.min(50, rows.length)
  )
    return null;

  const days = readDays() ?? [];
  const curves = new Map<string, Quotes>();
  days.forEach((day, index) => {
    const row = rows[index];
    if (Number.isNaN(day) || ['empty', 'missing'].includes(cells.look(row, rate))) return;
    const [months, value] = [monthsAt(row), cells.number(row, rate, mark)];
    if (months === null || Number.isNaN(value))
      return refuseCell(
        source,
        cells,
        row,
        months === null ? tenor : rate,
        months === null ? 'the tenor' : 'the rate',
      );
    const name = curve === undefined ? '' : cells.text(row, curve);
    const quotes: Quotes = curves.get(name) ?? new Map<Day, Map<number, number>>();
    const byTenor = quotes.get(day) ?? new Map<number, number>();
    if (!isSameValue(byTenor.get(months) ?? value, value))
      settleConflicts(notes, `${name} ${tenorLabel(months)}`.trim(), [
        {
          day,
          cell: cells.grid.address(row, rate),
          detail: `${value} here and ${byTenor.get(months)} above`,
        },
      ]);
    if (!byTenor.has(months) || notes.correction.conflicts === 'last') byTenor.set(months, value);
    curves.set(name, quotes.set(day, byTenor));
  });
  notes.useColumn(strand.date, 'date');
  notes.useColumn(rate, 'price');
  return [...curves].flatMap(([name, given]) => {
    const tenorsIn = (quotes: Quotes) => [
      ...new Set([...quotes.values()].flatMap((byTenor) => [...byTenor.keys()])),
    ];
    const quotes = tenorsIn(given).length > MOST_FIXED_TENORS ? atUsualTenors(given) : given;
    const dated = [...quotes].sort(([one], [other]) => one - other);
    const { currency, basis } = { ...curveWordsOf(labelOf(block, rate)), ...curveWordsOf(name) };
    return tenorsIn(quotes).map((months): FoundSeries => {
      const own = dated.filter(([, byTenor]) => byTenor.has(months));
      return {
        names: [[currency, basis, `${months}M`].filter(Boolean).join(' ')],
        hints: [],
        field: null,
        label: labelOf(block, rate),
        currency: null,
        days: Int32Array.from(own, ([day]) => day),
        values: Float64Array.from(own, ([, byTenor]) => byTenor.get(months) ?? NaN),
        percent: cells.isPercent(rows[0], rate),
        dayBefore: null,
        conflicts: [],
        notes,
        cell: cells.grid.address(rows[0], rate),
      };
    });
  });
}
