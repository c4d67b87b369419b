import { exceptionIndices, isException, type BacktestRun, type DayDrivers } from '../domain/backtest.ts';
import { toIso } from '../domain/dates.ts';
import { NOT_AVAILABLE, type Cell, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { scopeNotes, type TableContext } from './backtest-fields.ts';
import { tabulate, type Field } from './fields.ts';

const finite = (value: number): Cell =>
  Number.isFinite(value) ? value : value > 0 ? 'infinite' : NOT_AVAILABLE;

export interface DailyLine {
  label: string;
  var: Float64Array;
  es: Float64Array | null;
}

export function dailyTable(
  { days, pnl }: Pick<BacktestRun, 'days' | 'pnl'>,
  lines: DailyLine[],
  context: TableContext = {},
): Table {
  const fields: Field<number>[] = [
    { label: 'Date', kind: 'date', of: (index) => toIso(days[index]) },
    { label: 'P&L', kind: 'money', of: (index) => finite(pnl[index]) },
    ...lines.flatMap(({ label, var: valueAtRisk, es }): Field<number>[] => [
      { label: `VaR, ${label}`, kind: 'money', of: (index) => finite(valueAtRisk[index]) },
      ...(es
        ? [{ label: `ES, ${label}`, kind: 'money' as const, of: (index: number) => finite(es[index]) }]
        : []),
      {
        label: `Exception, ${label}`,
        kind: 'integer',
        of: (index) =>
          Number.isNaN(valueAtRisk[index]) ? null : Number(isException(pnl[index], valueAtRisk[index])),
      },
    ]),
  ];
  return {
    title: 'Daily series',
    currency: context.currency,
    notes: scopeNotes(context),
    ...tabulate(fields, [...days.keys()]),
  };
}

export function dailyLines({ results, daily }: BacktestRun): DailyLine[] {
  return daily.map((forecasts, index) => ({
    ...forecasts,
    label: `${results[index].label} ${english.level(forecasts.confidence)}`,
  }));
}

/** The latest first. `drivers` add the positions that lost most on each day. */
export function exceptionsTable(
  { days, pnl }: Pick<BacktestRun, 'days' | 'pnl'>,
  line: DailyLine,
  { currency, drivers }: { currency?: string; drivers?: DayDrivers[] | null } = {},
): Table {
  const { es } = line;
  const byDay = new Map(drivers?.map((entry) => [entry.day, entry.positions]));
  const behind = (index: number) =>
    (byDay.get(days[index]) ?? [])
      .slice(0, 3)
      .map(
        ({ id, name, pnl: lost }) =>
          `${name ?? id}${pnl[index] < 0 ? ` ${english.percent(lost / pnl[index], 0)}` : ''}`,
      )
      .join(', ');
  const fields: (Field<number> | null | undefined)[] = [
    { label: 'Date', kind: 'date', of: (index) => toIso(days[index]) },
    { label: 'Loss', kind: 'money', of: (index) => -pnl[index] },
    { label: 'VaR', kind: 'money', of: (index) => line.var[index] },
    es && { label: 'ES', kind: 'money', of: (index) => finite(es[index]) },
    { label: 'Beyond VaR', kind: 'money', of: (index) => -pnl[index] - line.var[index] },
    {
      label: 'Times VaR',
      kind: 'number',
      digits: 2,
      help: 'The loss divided by the VaR.',
      of: (index) => (line.var[index] > 0 ? -pnl[index] / line.var[index] : null),
    },
    drivers && {
      label: 'Positions behind it',
      kind: 'text',
      help: 'The largest losers, with their share of the day’s net loss. Gains elsewhere can take the shares past 100%.',
      of: behind,
    },
  ];
  return {
    title: `Exceptions of ${line.label}`,
    currency,
    ...tabulate(
      fields.flatMap((field) => field ?? []),
      exceptionIndices(pnl, line.var).reverse(),
    ),
  };
}

export function driversTable({ day, positions, others }: DayDrivers, currency: string): Table {
  const total = positions.reduce((sum, { pnl }) => sum + pnl, others.pnl);
  const row = (label: string, pnl: number) => [label, pnl, total < 0 ? pnl / total : null];
  return {
    title: `Positions on ${toIso(day)}`,
    currency,
    columns: [
      { label: 'Position', kind: 'text' },
      { label: 'P&L', kind: 'money' },
      { label: 'Share of the loss', kind: 'percent', digits: 1 },
    ],
    rows: [
      ...positions.map(({ id, name, pnl }) => row(name ?? id, pnl)),
      ...(others.count > 0 ? [row(`All others (${english.integer(others.count)})`, others.pnl)] : []),
    ],
    total: row('Portfolio', total),
  };
}
