import type { Position } from '#shared/domain/book.ts';
import { instrumentType } from '../../engine/instruments/registry.ts';
import { majorUnit } from '../labels/currencies.ts';
import { namesPercent } from '../labels/series-labels.ts';
import type { Source } from '../source.ts';
import { sumBy } from '../../engine/math/vectors.ts';
import type { Conventions } from './conventions.ts';
import type { Holdings } from './holdings.ts';
import type { Line } from './lines.ts';
import { moneyScale } from './sizes.ts';
import { roundingOf } from './sums.ts';

/** What one table's own figures come to. Money is as the statement states it. */
export interface Tally {
  /** Null where a holding has no value, or the values are in several currencies. */
  money: {
    currency: string | null;
    read: number;
    leftOut: number;
    excess: number;
    accrued: number;
    hasTotal: boolean;
  } | null;
  /** As fractions, with how far rounding alone may have moved their sum. Null where most holdings have none. */
  weights: { read: number; gross: number; leftOut: number; rounding: number } | null;
  rowsLeftOut: number;
}

interface Read {
  line: Line;
  position: Position;
  isLeftOut: boolean;
}

function moneyOf(
  read: Read[],
  { dropped, excess, hasTotal }: Holdings,
  conventions: Conventions,
): Tally['money'] {
  const valued = read.filter(({ position }) => position.stated.value !== null);
  const lacksValue = ({ position }: Read) =>
    position.stated.value === null && instrumentType(position.type).funding === 'paid';
  const column = valued.at(0)?.line.from.value;
  if (!column || read.some(lacksValue)) return null;
  const currencies = new Set(valued.map(({ position }) => position.valueCurrency));
  const own = new Set(
    valued.flatMap(({ position }) => (position.currency ? majorUnit(position.currency) : [])),
  );
  // Values that name no currency, of holdings in several, may each be in its own. Only a total says that they add up.
  if ((currencies.size > 1 || (currencies.has(null) && own.size > 1)) && !hasTotal) return null;
  const scale = moneyScale(column, conventions);
  const valueOf = (isLeftOut: boolean) =>
    sumBy(valued, (each) => (each.isLeftOut === isLeftOut ? each.position.stated.value : 0));
  const droppedValue = scale * sumBy(dropped, ({ value }) => value);
  // A note's amount is a part of the book only if the total includes it.
  const isIncluded = !hasTotal || Math.abs(scale * excess - droppedValue) < Math.abs(scale * excess);
  return {
    currency: [...currencies].find(Boolean) ?? (own.size === 1 ? [...own][0] : null),
    read: valueOf(false),
    leftOut: valueOf(true) + (isIncluded ? droppedValue : 0),
    excess: scale * excess - (hasTotal && isIncluded ? droppedValue : 0),
    accrued: scale * sumBy(read, ({ line }) => line.accrued),
    hasTotal,
  };
}

/** Bare weights with a gross sum above this are in percent. */
const LARGEST_FRACTIONS = 5;

function weightsOf({ cells }: Source, read: Read[], dropped: Line[]): Tally['weights'] {
  const weighted = read.filter(({ line }) => line.weight !== null);
  const column = weighted.at(0)?.line.from.weight;
  const gross = sumBy(weighted, ({ line }) => Math.abs(line.weight ?? 0));
  if (!column || gross === 0 || weighted.length < read.length / 2) return null;
  const [first] = weighted;
  const isFraction =
    cells.isPercent(first.line.row, column.column) ||
    (gross <= LARGEST_FRACTIONS && (!namesPercent(column.label) || Math.abs(gross - 1) < 0.02));
  const scale = isFraction ? 1 : 0.01;
  const weightOf = ({ line, position }: Read) => {
    if (instrumentType(position.type).funding === 'margined' && position.sizedBy === 'weight') return 0;
    return position.sizedBy === 'weight' ? position.amount : scale * (line.weight ?? 0);
  };
  // Holdings without a weight, such as cash, make up the rest in proportion to their value.
  const [covered, all] = [weighted, read].map((some) => sumBy(some, ({ position }) => position.stated.value));
  const total = sumBy(weighted, weightOf);
  const rest = covered === 0 || Math.abs(total - 1) < 0.005 ? 0 : (total * (all - covered)) / covered;
  const unit = scale * roundingOf(weighted.map(({ line }) => line.weight ?? 0));
  const zeros = weighted.filter(({ line }) => line.weight === 0).length;
  const leftOut = sumBy(weighted, (each) => (each.isLeftOut ? weightOf(each) : 0));
  return {
    read: total + rest - leftOut,
    gross: sumBy(weighted, (each) => Math.abs(weightOf(each))),
    leftOut: leftOut + scale * sumBy(dropped, ({ weight }) => weight),
    rounding: Math.min(unit, 1e-3) * (Math.sqrt(weighted.length) + zeros / 2),
  };
}

export function tallyOf(source: Source, read: Read[], holdings: Holdings, conventions: Conventions): Tally {
  return {
    money: moneyOf(read, holdings, conventions),
    weights: weightsOf(source, read, holdings.dropped),
    rowsLeftOut: holdings.dropped.length + read.filter(({ isLeftOut }) => isLeftOut).length,
  };
}
