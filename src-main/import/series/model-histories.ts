import { indexOnOrBefore, toIso, type Day } from '#shared/domain/dates.ts';
import type { ModelHistory, Series } from '#shared/domain/market.ts';
import { plural } from '#shared/format.ts';
import { fieldOf, modelRoleOf, namesLosses } from '../labels/series-labels.ts';
import { checkCount } from '../limits.ts';
import type { Notes } from '../notes.ts';
import type { Source } from '../source.ts';
import { decimalMarkOf } from '../values/number-column.ts';
import type { Block } from './blocks.ts';
import { settleConflicts } from './conflicts.ts';
import { labelOf, type Strand } from './layout.ts';
import { groupRows, type Keys } from './long.ts';
import { placeNames } from './naming.ts';
import { inDayOrder, readObservations } from './observations.ts';

type ModelRole = 'pnl' | 'var' | 'es';

export interface ModelColumn extends Series {
  role: ModelRole;
  label: string;
  /** The desk or portfolio, in a table of several. */
  owner: string | null;
  notes: Notes;
}

const ALSO_A_TICKER = /^(ES|PL|VAR|ETL|P&G|PG|GV)(\W.*)?$/;
const MOST_MODEL_COLUMNS = 12;

/** The columns of P&L, VaR and ES, if that is what the table is. */
export function modelRolesOf({ notes }: Source, block: Block, { figures }: Strand) {
  const columns = figures.map((column) => {
    const label = labelOf(block, column);
    const given = notes.roleGiven(column);
    const role =
      given === 'pnl' || given === 'var' || given === 'es' ? given : given ? null : modelRoleOf(label);
    return { column, label, role, isSure: given !== undefined || !ALSO_A_TICKER.test(label) };
  });
  const has = (role: ModelRole) => columns.some((column) => column.role === role);
  const returns = columns.find(({ label }) => fieldOf(label)?.is === 'return');
  if (has('var') && !has('pnl') && returns) returns.role = 'pnl';
  const found = columns.flatMap(({ role, ...rest }) => (role ? [{ role, ...rest }] : []));
  const isWhole =
    has('pnl') && has('var') && (figures.length <= MOST_MODEL_COLUMNS || found.every(({ isSure }) => isSure));
  const isPart = found.length === figures.length && found.every(({ isSure }) => isSure);
  return isWhole || isPart ? found : [];
}

const MOST_OWNERS = 500;

/** The columns of one history, or of one for each desk of a long table. Losses come back as P&L. */
export function readModelColumns(
  source: Source,
  block: Block,
  roles: ReturnType<typeof modelRolesOf>,
  keys: Keys | null,
  days: Day[],
): ModelColumn[][] {
  const { cells } = block;
  const { notes } = source;
  const groups = keys
    ? groupRows(source, block, keys, days, '')
    : [{ heading: null, rows: block.rows, days }];
  checkCount(groups.length, MOST_OWNERS, 'histories of P&L and VaR');
  const marks = roles.map(({ column }) => decimalMarkOf(source, cells, column, block.rows));
  return groups.map((group) => {
    const dated = inDayOrder(group.rows, group.days);
    const owner = groups.length > 1 ? (group.heading?.names[0] ?? null) : null;
    return roles.map(({ column, role, label }, index) => {
      notes.useColumn(column, role);
      const { days, values, conflicts } = readObservations(source, cells, dated, {
        column,
        mark: marks[index],
        name: label,
      });
      settleConflicts(notes, label, conflicts);
      return {
        role,
        label,
        owner,
        notes,
        days,
        values: role === 'pnl' && namesLosses(label) ? values.map((loss) => 0 - loss) : values,
      };
    });
  });
}

function confidenceIn(label: string): number | undefined {
  const level = /(?<![\d.,])(?:0[.,](9\d{0,3})|(9\d)[.,_]?(\d{0,2}))(?!\d)/.exec(label);
  if (level) return Number(`0.${level[1] ?? level[2] + level[3]}`);
  const tail = /(?<![\d.,])(1|2[.,]5|5) ?%/.exec(label);
  return tail ? (100 - Number(tail[1].replace(',', '.'))) / 100 : undefined;
}

function horizonIn(label: string): number | undefined {
  const days = /(?<![\d.,])(\d{1,3}|ten)[ _-]?(d|days?|t|tage|j|jours?)(?![a-z])/i.exec(label)?.[1];
  return days === undefined ? undefined : Number(days) || 10;
}

function valueOn({ days, values }: Series, day: number): number {
  const index = indexOnOrBefore(days, day);
  return days[index] === day ? values[index] : NaN;
}

function join(
  pnl: ModelColumn,
  forecast: ModelColumn,
  shortfall: ModelColumn | undefined,
  name: string,
): ModelHistory {
  const days = pnl.days.filter((day) => !Number.isNaN(valueOn(forecast, day)));
  const on = (column: Series) => Float64Array.from(days, (day) => valueOn(column, day));
  const lone = [...pnl.days, ...forecast.days].filter((day) => days[indexOnOrBefore(days, day)] !== day);
  if (lone.length > 0) {
    forecast.notes.warn({
      code: 'incomplete-days',
      message: `${plural(lone.length, 'day')} with only one of ${pnl.label} and ${forecast.label} left out, such as ${toIso(lone[0])}.`,
    });
  }
  const es = shortfall ? on(shortfall) : null;
  const isComplete = !es?.some(Number.isNaN);
  if (!isComplete)
    forecast.notes.warn({
      code: 'incomplete-es',
      message: `${shortfall?.label} is missing on some days, so it was not read.`,
    });
  const confidence = confidenceIn(forecast.label);
  const horizon = horizonIn(forecast.label) ?? horizonIn(pnl.label);
  return {
    name,
    days,
    pnl: on(pnl),
    var: on(forecast),
    es: isComplete ? es : null,
    ...(confidence && { confidence }),
    ...(horizon && { horizon }),
  };
}

function historiesOf(columns: ModelColumn[]): ModelHistory[] {
  const [pnls, forecasts, shortfalls] = (['pnl', 'var', 'es'] as const).map((role) =>
    columns.filter((column) => column.role === role),
  );
  return pnls.flatMap((pnl) =>
    forecasts.map((forecast) => {
      const level = confidenceIn(forecast.label);
      const alike = shortfalls.filter(
        ({ label }) =>
          confidenceIn(label) === level || (forecasts.length === 1 && (!confidenceIn(label) || !level)),
      );
      const rivals = forecasts.filter(({ label }) => confidenceIn(label) === level);
      const shortfall = alike.length === rivals.length ? alike[rivals.indexOf(forecast)] : undefined;
      if (!shortfall && shortfalls.length > 0 && forecasts.length === 1)
        forecast.notes.warn({
          code: 'es-at-another-level',
          message: `${shortfalls[0].label} is not at the level of ${forecast.label}, so it was not read.`,
        });
      const details = [
        forecast.owner,
        forecasts.length > 1 && forecast.label,
        pnls.length > 1 && pnl.label,
      ].filter(Boolean);
      const history = join(
        pnl,
        forecast,
        shortfall,
        [placeNames(forecast.notes).at(-1), ...details].join(', '),
      );
      for (const { notes } of [pnl, forecast]) notes.holds.add('model');
      forecast.notes.found.push(
        `${plural(history.days.length, 'day')} of ${pnl.label} and ${forecast.label}`,
      );
      return history;
    }),
  );
}

/** One history for each pair of a P&L and a VaR in a table. Tables that hold only one of them are joined. */
export function modelHistoriesOf(tables: ModelColumn[][]): ModelHistory[] {
  const isWhole = (columns: ModelColumn[]) =>
    ['pnl', 'var'].every((role) => columns.some((column) => column.role === role));
  const parts = tables.filter((columns) => !isWhole(columns)).flat();
  if (!isWhole(parts))
    for (const { notes } of parts) notes.passedOver = 'It holds a P&L without a VaR, or a VaR without a P&L.';
  return [...tables.filter(isWhole), parts].flatMap((columns) =>
    columns.length <= 200 ? historiesOf(columns) : [],
  );
}
