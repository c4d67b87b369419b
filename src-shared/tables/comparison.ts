import { entryFor, type BacktestResult, type TestKey } from '../domain/backtest.ts';
import { BACKTEST_TERMS, TEST_WORDS, ZONE_WORDS } from '../domain/backtest-terms.ts';
import type { Comparison } from '../domain/comparison.ts';
import { shareOf } from '../domain/measure.ts';
import { METHOD_KINDS, type BootstrapInterval, type ForecastResult } from '../domain/methods.ts';
import { NOT_AVAILABLE, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { RISK_TERMS } from '../words/headline.ts';
import { backtestTables, pValueCell } from './backtest.ts';
import { tabulate, type Field } from './fields.ts';
import { forecastNotesTable, forecastTable } from './forecasts.ts';

export interface GridRow {
  forecast: ForecastResult;
  backtest?: BacktestResult;
  interval?: BootstrapInterval;
}

/** The methods at one level, grouped by kind. */
export function gridRows(
  forecasts: ForecastResult[],
  confidence: number,
  backtests: BacktestResult[],
  intervals: BootstrapInterval[],
): GridRow[] {
  return forecasts
    .filter((forecast) => forecast.confidence === confidence)
    .sort((a, b) => METHOD_KINDS.indexOf(a.kind) - METHOD_KINDS.indexOf(b.kind))
    .map((forecast) => ({
      forecast,
      backtest: entryFor(backtests, forecast.method, confidence),
      interval: entryFor(intervals, forecast.method, confidence),
    }));
}

/** A column of the grid. The screen finds those that it dresses up by `key`. */
export type GridField = Field<GridRow> & { key: string; test?: TestKey };

const METHOD: GridField = {
  key: 'method',
  label: 'Method',
  kind: 'text',
  of: ({ forecast }) => forecast.label,
};

function figure(key: 'var' | 'es', label: string): GridField {
  return {
    key,
    label,
    kind: 'money',
    help: RISK_TERMS[key],
    of: ({ forecast }) => forecast[key] ?? NOT_AVAILABLE,
  };
}

export function backtestFields(value: number): GridField[] {
  const share = (key: 'var' | 'es', label: string): GridField[] =>
    value > 0
      ? [
          {
            key: `${key}Share`,
            label: `${label}, % of value`,
            kind: 'percent',
            of: ({ forecast }) => shareOf(forecast[key], value),
          },
        ]
      : [];
  const tested = (backtest?: BacktestResult) =>
    backtest && backtest.observations > 0 ? backtest : undefined;
  return [
    METHOD,
    figure('var', 'VaR'),
    ...share('var', 'VaR'),
    figure('es', 'ES'),
    ...share('es', 'ES'),
    {
      key: 'exceptions',
      label: 'Exceptions',
      kind: 'integer',
      help: `${BACKTEST_TERMS.exception} After the stroke: how many a right model would have.`,
      of: ({ backtest }) => tested(backtest)?.exceptions ?? null,
    },
    {
      key: 'expected',
      label: 'Expected',
      kind: 'number',
      digits: 1,
      of: ({ backtest }) => tested(backtest)?.expectedExceptions ?? null,
    },
    ...(['binomial', 'kupiec', 'independence', 'conditionalCoverage', 'dynamicQuantile'] as const).map(
      (test): GridField => ({
        key: test,
        test,
        label: TEST_WORDS[test].label,
        kind: 'pValue',
        help: `${TEST_WORDS[test].question} A p-value under 0.05 says no.`,
        of: ({ backtest }) => (backtest ? pValueCell(backtest.tests[test]) : null),
      }),
    ),
    {
      key: 'zone',
      label: 'Traffic light',
      kind: 'text',
      help: BACKTEST_TERMS.zone,
      of: ({ backtest }) => (backtest?.zone ? ZONE_WORDS[backtest.zone] : null),
    },
    {
      key: 'verdict',
      label: 'Verdict',
      kind: 'text',
      help: BACKTEST_TERMS.verdict,
      of: ({ backtest }) => backtest?.verdict.summary ?? null,
    },
  ];
}

export function intervalFields(): GridField[] {
  const withBounds = (key: 'var' | 'es', label: string): GridField[] => [
    figure(key, label),
    ...(['lower', 'upper'] as const).map((end): GridField => ({
      key: `${key}-${end}`,
      label: `${label}, ${end} bound`,
      kind: 'money',
      help: 'How far the figure could move on another sample of the same market.',
      of: ({ interval }) => (interval ? (interval[key]?.[end] ?? NOT_AVAILABLE) : null),
    })),
  ];
  return [
    METHOD,
    ...withBounds('var', 'VaR'),
    ...withBounds('es', 'ES'),
    {
      key: 'resampling',
      label: 'Resampled',
      kind: 'text',
      of: ({ interval }) =>
        interval?.reason ??
        (interval
          ? `${english.integer(interval.resamples)} times, ${interval.resampling === 'blocks' ? 'by blocks of days' : 'from residuals'}`
          : null),
    },
  ];
}

export function gridTable(fields: GridField[], rows: GridRow[], confidence: number, currency: string): Table {
  return { title: `Methods at ${english.level(confidence)}`, currency, ...tabulate(fields, rows) };
}

/** The whole comparison as a workbook's sheets. */
export function comparisonTables(
  { book, settings, forecasts, backtest, backtestReason, warnings }: Comparison,
  intervals: BootstrapInterval[] = [],
): Table[] {
  const figures = forecastTable(forecasts, book, settings, intervals);
  const warningsTable: Table = {
    title: 'Data warnings',
    columns: [{ label: 'Warning', kind: 'text' }],
    rows: warnings.map(({ message }) => [message]),
  };
  return [
    { ...figures, notes: [...(figures.notes ?? []), ...(backtestReason ? [backtestReason] : [])] },
    ...(backtest ? backtestTables(backtest, book.base) : []),
    ...[forecastNotesTable(forecasts, intervals), warningsTable].filter(({ rows }) => rows.length > 0),
  ];
}
