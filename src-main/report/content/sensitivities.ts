import { keyRateBars } from '#shared/charts/sensitivities.ts';
import type { ReportChart, ReportTable } from '#shared/domain/report-blocks.ts';
import type { Section } from '#shared/domain/report.ts';
import type { PositionSensitivities, Sensitivities } from '#shared/domain/sensitivities.ts';
import { tabulate, type Field } from '#shared/tables/fields.ts';
import {
  currencyExposureTable,
  keyRatesTable,
  positionSensitivitiesTable,
  spreadsTable,
} from '#shared/tables/sensitivities.ts';
import { sensitivitiesSentences } from '#shared/words/sensitivities.ts';
import { chartBlock, paragraph, sheetOf, tableBlock, withoutEmptyColumns, type Writing } from './wording.ts';

const LARGEST_POSITIONS = 10;
const BARS = { page: 20, slide: 12 };

function findingOf({ money, format }: Writing, result: Sensitivities): string {
  const { dv01, duration } = result.totals;
  if (dv01 === 0)
    return (
      sensitivitiesSentences(result, format).at(0)?.replace(/\.$/, '') ??
      'The contracts have no interest rate or currency risk'
    );
  const years = duration === null ? '' : `, a duration of ${format.number(duration, 1)} years`;
  return `A rise in rates of one basis point ${dv01 < 0 ? 'gains' : 'costs'} ${money(Math.abs(dv01))}${years}`;
}

function largestTable({ base }: Writing, { positions }: Sensitivities): ReportTable {
  const fields: Field<PositionSensitivities>[] = [
    { label: 'Position', kind: 'text', of: ({ id, name }) => name ?? id },
    { label: 'Terms', kind: 'text', of: ({ terms }) => terms },
    { label: 'Value', kind: 'money', of: ({ value }) => value },
    { label: 'DV01', kind: 'money', of: ({ dv01 }) => dv01 },
    { label: 'CS01', kind: 'money', of: ({ cs01 }) => cs01 || null },
  ];
  const ranked = positions
    .filter(({ isOnCurve }) => isOnCurve)
    .sort((a, b) => Math.abs(b.dv01) - Math.abs(a.dv01));
  const title =
    ranked.length > LARGEST_POSITIONS
      ? `The ${LARGEST_POSITIONS} positions with the largest DV01`
      : 'DV01 by position';
  return withoutEmptyColumns({
    title,
    currency: base,
    ...tabulate(fields, ranked.slice(0, LARGEST_POSITIONS)),
  });
}

/** Null for a book in which nothing is priced by a model. */
export function sensitivitiesSection(writing: Writing): Section | null {
  const { sensitivities: result, format, base } = writing;
  if (!result.positions.some(({ terms }) => terms !== null)) return null;
  const account = sensitivitiesSentences(result, format).join(' ');
  const omitted = result.warnings.filter(({ code }) => code === 'dv01-omitted').map(({ message }) => message);
  const chartOf = (most: number): ReportChart | null => {
    const bars = keyRateBars(result, most);
    return bars.bars.length === 0
      ? null
      : { type: 'bars', ...bars, title: `DV01 by key rate (${base})`, caption: '' };
  };
  const chart = chartOf(BARS.page);
  const [spreads, currencies] = [spreadsTable(result), withoutEmptyColumns(currencyExposureTable(result))];
  const tables = [largestTable(writing, result), spreads, currencies].filter(({ rows }) => rows.length > 0);
  return {
    id: 'sensitivities',
    finding: findingOf(writing, result),
    blocks: [
      paragraph([account, ...omitted].join(' ')),
      ...(chart ? [chartBlock(chart)] : []),
      ...tables.map(tableBlock),
    ],
    sheets: [
      ...sheetOf('Key rates', keyRatesTable(result)),
      ...sheetOf('Credit spreads', spreads),
      ...sheetOf('Currencies', currencies),
      ...sheetOf('Sensitivities', positionSensitivitiesTable(result)),
    ],
    slide: {
      chart: chartOf(BARS.slide),
      table:
        currencies.rows.length > 0
          ? {
              ...currencies,
              columns: currencies.columns.slice(0, 4),
              rows: currencies.rows.map((row) => row.slice(0, 4)),
            }
          : spreads.rows.length > 0
            ? spreads
            : null,
      note: account,
    },
  };
}
