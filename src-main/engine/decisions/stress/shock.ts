import type { Book } from '#shared/domain/book.ts';
import { foldIdentifier } from '#shared/domain/data-choices.ts';
import type { Day } from '#shared/domain/dates.ts';
import { describeGroup } from '#shared/domain/groups.ts';
import type { Move, Shock } from '#shared/domain/stress.ts';
import { english, plural } from '#shared/format.ts';
import { createCleaner } from '../../market/clean-series.ts';
import { matcherFor } from '../../market/matching.ts';
import { listOf } from '../../market/wording.ts';
import { addScaledInPlace, dot } from '../../math/vectors.ts';
import { unavailable, type Outcome } from '../../outcome.ts';
import type { Appraisal } from '../../portfolio/appraisal.ts';
import { REVALUATIONS } from '../../portfolio/revalue.ts';
import type { Scenarios } from '../../portfolio/scenario-types.ts';
import { partsOf } from '../holding-parts.ts';
import { carryWeights, type Driver } from './carry.ts';
import { routeReturn, seriesReturn } from './replay.ts';

/** A book with its scenarios in simple returns. */
export interface Stressed {
  book: Book;
  appraisal: Appraisal;
  scenarios: Scenarios;
  /** The days that correlations are taken from. */
  window: number;
}

export interface Shocked {
  returns: number[];
  notes: string[];
  /** Names the moves that had nothing to act on. */
  ignored: string | null;
}

const FEWEST_DAYS = 30;

function nameOf(move: Move): string {
  if (move.target === 'group') return describeGroup(move.group);
  return move.target === 'currency' ? move.currency : move.id;
}

/** The risk factors that a move sets. Everything on one price series moves together. */
function factorsOf(move: Move, { holdings, model, summary }: Scenarios): number[] {
  if (move.target === 'currency') {
    const isNamed = (name: string) => move.currency === name || move.currency === summary.base;
    return model.factors.flatMap(({ kind, name }, factor) =>
      kind === 'rate' && isNamed(name) ? [factor] : [],
    );
  }
  const wanted = move.target === 'instrument' ? foldIdentifier(move.id) : null;
  const members =
    move.target === 'group'
      ? partsOf(holdings, [move.group]).map(({ holding }) => holding)
      : holdings.flatMap(({ id, series }, index) =>
          foldIdentifier(id) === wanted || (series !== null && foldIdentifier(series) === wanted)
            ? [index]
            : [],
        );
  return [...new Set(members.flatMap((holding) => model.exposures[holding].priceFactor ?? []))];
}

/** The daily returns of a series or currency that the book does not hold; null unless it covers every day. */
function outsideReturns(
  move: Move,
  { book, appraisal }: Stressed,
  calendar: Int32Array,
): Float64Array | null {
  let between: ((from: Day, to: Day) => number | null) | null = null;
  if (move.target === 'currency') {
    const route = appraisal.rates.route(move.currency);
    if (route?.length) between = (from, to) => routeReturn(route, from, to);
  } else if (move.target === 'instrument') {
    const { series } = matcherFor(book.market.prices)(move.id);
    const cleaned = series && createCleaner(book.choices)(series.id, series);
    if (cleaned) between = (from, to) => seriesReturn(cleaned, from, to);
  }
  const returns = Float64Array.from(calendar.subarray(1), (to, day) => between?.(calendar[day], to) ?? NaN);
  // A holiday on the very last day looks like the end of the series.
  if (Number.isNaN(returns.at(-1))) returns[returns.length - 1] = 0;
  return returns.some(Number.isNaN) ? null : returns;
}

/** A named instrument or currency overrides its group or a move of the base, and a later move an earlier one. */
export function applyShock(stressed: Stressed, { moves, correlated }: Shock): Outcome<Shocked> {
  const { scenarios } = stressed;
  const { model, timeline, summary } = scenarios;
  const days = Math.min(stressed.window, scenarios.pnl.length);
  if (correlated && days < FEWEST_DAYS) return unavailable(`Correlations need at least ${FEWEST_DAYS} days.`);
  const recent = (factor: number) => model.factors[factor].returns.subarray(-days);
  const isBase = (move: Move) => move.target === 'currency' && move.currency === summary.base;
  const isBroad = (move: Move) => move.target === 'group' || isBase(move);
  // Where the base itself moves, every other currency moves the opposite way against it.
  const changeOf = (move: Move) => (isBase(move) ? 1 / (1 + move.change) - 1 : move.change);
  if (!moves.every((move) => Number.isFinite(changeOf(move))))
    return unavailable('The base currency cannot lose all of its value.');

  const reach = new Map(moves.map((move) => [move, factorsOf(move, scenarios)]));
  const setBy = new Map<number, Move>();
  for (const move of [...moves.filter(isBroad), ...moves.filter((move) => !isBroad(move))])
    for (const factor of reach.get(move) ?? []) setBy.set(factor, move);

  const drivers: Driver[] = [];
  const ignored: string[] = [];
  for (const [move, factors] of reach) {
    const own = factors.filter((factor) => setBy.get(factor) === move);
    if (own.length > 0) {
      const average = new Float64Array(days);
      for (const factor of own) addScaledInPlace(average, 1 / own.length, recent(factor));
      drivers.push({ returns: average, change: changeOf(move) });
    } else if (factors.length === 0) {
      const outside =
        correlated && outsideReturns(move, stressed, timeline.calendar.days.subarray(-days - 1));
      if (outside) drivers.push({ returns: outside, change: move.change });
      else ignored.push(nameOf(move));
    }
  }
  const lack = correlated ? ', and there is no history to carry a move from' : '';
  const reason =
    ignored.length > 0 ? `The book has no price or rate under ${listOf(ignored, 8)}${lack}.` : null;
  if (drivers.length === 0) return unavailable(reason ?? 'It has no moves.');

  const weights = correlated ? carryWeights(drivers, days) : null;
  const changes = model.factors.map((_, factor) => {
    const move = setBy.get(factor);
    return move ? changeOf(move) : weights ? dot(weights, recent(factor)) : 0;
  });
  const others = plural(model.factors.length - setBy.size, 'other price or rate', 'other prices and rates');
  const floored = changes.filter((change) => change < -1).length;
  const notes = [
    `Moves: ${listOf(moves.map((move) => `${nameOf(move)} by ${english.level(move.change)}`))}.`,
    correlated
      ? `Carried to ${others} by regression on the shocked ones over the last ${plural(days, 'day')}.`
      : `No move is applied to ${others}.`,
    ...(floored > 0
      ? [
          `${plural(floored, 'carried fall')} went past 100% and stopped there: the moves contradict the history.`,
        ]
      : []),
  ];
  const change = (factor: number | null) => (factor === null ? 0 : Math.max(-1, changes[factor]));
  const returns = model.exposures.map(({ type, priceFactor, rateFactor }) =>
    REVALUATIONS[type](change(priceFactor), change(rateFactor)),
  );
  return { returns, notes, ignored: reason };
}
