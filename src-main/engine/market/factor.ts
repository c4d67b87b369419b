import { tenorLabel } from '#shared/domain/curves.ts';
import type { CleanSeries } from './clean-series.ts';

export type FactorKind = 'price' | 'fx' | 'zero' | 'spread' | 'volatility';

export interface Leg {
  series: CleanSeries;
  inverted: boolean;
}

/** A risk factor. One view of the market gives one object for each key, so factors are compared by identity. */
export interface Factor {
  kind: FactorKind;
  /** The series' name; the currency for an exchange rate into the base, and for a zero rate. */
  name: string;
  /** A zero rate's tenor, in months. */
  pillar?: number;
  /** The histories whose product is its level. Only a crossed exchange rate has several. */
  legs: Leg[];
  /** The histories that are checked in its place: for a zero rate, its whole curve. */
  sources: CleanSeries[];
}

/** Whether a move is a simple return. Otherwise it is a difference, as a fraction: 0.0001 is a basis point. */
export const movesByRatio = ({ kind }: Pick<Factor, 'kind'>) => kind !== 'zero' && kind !== 'spread';

export const factorLabel = ({ name, pillar }: Factor) =>
  pillar === undefined ? name : `${name} ${tenorLabel(pillar)}`;

export function seriesFactor(kind: FactorKind, series: CleanSeries): Factor {
  return { kind, name: series.name, legs: [{ series, inverted: false }], sources: [series] };
}

const add = (total: number, next: number) => total + next;
const compound = (total: number, next: number) => total + next + total * next;

/** Moves of this size, in a series that has been negative, are differences over one price. */
const SIGNED_MOVE = 0.5;
const acrossZero = (total: number, next: number) =>
  (Math.max(Math.abs(total), Math.abs(next)) > SIGNED_MOVE ? add : compound)(total, next);

export const crossesZero = ({ legs }: Factor) => legs.at(0)?.series.signedAt !== undefined;

/** The one move that two in a row come to. */
export const chaining = (factor: Factor) =>
  crossesZero(factor) ? acrossZero : movesByRatio(factor) ? compound : add;

/** The move of a series from one of its values to another. */
export function moveBetween(
  { differenceUnit, signedAt }: CleanSeries,
  before: number,
  after: number,
): number {
  if (signedAt !== undefined && (before < 0 || after < 0)) return (after - before) / signedAt;
  return differenceUnit === undefined ? after / before - 1 : (after - before) * differenceUnit;
}
