import { isShift, moveSize, moveTarget, type Move, type Shock } from '#shared/domain/stress.ts';
import { english, plural } from '#shared/format.ts';
import { movesByRatio, seriesFactor, type Factor } from '../../market/factor.ts';
import { listOf } from '../../market/wording.ts';
import { dot } from '../../math/vectors.ts';
import { addScaledInPlace, sumOf } from '../../math/vectors.ts';
import { unavailable, type Outcome } from '../../outcome.ts';
import { heldUnits } from '../../portfolio/holdings.ts';
import { movesOf } from '../../scenarios/factor-model.ts';
import { oneScenario, onlyMoving, type Moves } from '../../scenarios/moves.ts';
import { factorsOf, type Payoff } from '../../scenarios/payoff.ts';
import { factorMove, unitOutcomes } from '../../scenarios/replayed.ts';
import { revalue } from '../../scenarios/revalue.ts';
import { carryWeights, type Driver } from './carry.ts';
import { outsideFactor, pricedDebt, reachOf, tenorHint, type Reach } from './shock-targets.ts';
import { payoffsOf, type Stressed, type UnitPnl } from './stressed.ts';

export interface Shocked {
  pnl: UnitPnl;
  notes: string[];
  /** Names the moves that had nothing to act on. */
  ignored: string | null;
}

const FEWEST_DAYS = 30;

/** The daily moves of something that the book does not hold; null unless its history covers every day. */
function outsideMoves(move: Move, stressed: Stressed, calendar: Int32Array): Float64Array | null {
  const factor = outsideFactor(move, stressed);
  if (!factor) return null;
  const moves = Float64Array.from(calendar.subarray(1), (to, day) => factorMove(factor, calendar[day], to));
  // A holiday on the very last day looks like the end of the series.
  if (Number.isNaN(moves.at(-1))) moves[moves.length - 1] = 0;
  return moves.some(Number.isNaN) ? null : moves;
}

/** The moves that the shock sets itself. A steepening comes on top of any other move of its curve. */
function setMoves(
  reach: Map<Move, Reach>,
  isBroad: (move: Move) => boolean,
  changeOf: (move: Move) => number,
) {
  const moves = [...reach.keys()];
  const isTwist = (move: Move) => move.target === 'curve' && move.part === 'steepening';
  const setBy = new Map<Factor | number, Move>();
  for (const move of [
    ...moves.filter(isBroad),
    ...moves.filter((each) => !isBroad(each) && !isTwist(each)),
  ]) {
    const { factors, holdings } = reach.get(move) ?? { factors: new Map<Factor, number>(), holdings: [] };
    for (const target of [...factors.keys(), ...holdings]) setBy.set(target, move);
  }
  const changes = new Map([...setBy].map(([target, move]) => [target, changeOf(move)]));
  for (const move of moves.filter(isTwist))
    for (const [factor, share] of reach.get(move)?.factors ?? [])
      changes.set(factor, (changes.get(factor) ?? 0) + share * move.change);
  return {
    changes,
    isOwn: (move: Move, target: Factor | number) => isTwist(move) || setBy.get(target) === move,
  };
}

/** The daily history of what a move sets: its factors' fitted move, or the mean return of its holdings' prices. */
function historyOf(
  { factors, holdings }: Reach,
  isOwn: (target: Factor | number) => boolean,
  recent: Moves,
  { appraisal }: Stressed,
): Float64Array | null {
  const own = [...factors].filter(([factor]) => isOwn(factor));
  const priced = holdings.filter(isOwn).map((holding) => heldUnits(appraisal.held[holding]).priced);
  const weight = sumOf(own.map(([, share]) => share * share)) + priced.length;
  if (weight === 0) return null;
  const units = priced.map(({ payoff, exposure }) => ({ payoff, units: 1 / exposure / weight }));
  const history = revalue(
    units,
    onlyMoving(recent, ({ kind }) => kind !== 'fx'),
  );
  for (const [factor, share] of own) addScaledInPlace(history, share / weight, recent.of(factor));
  return history;
}

/** A named instrument, currency or tenor overrides the broader move that takes it in, and a later move an earlier one. */
export function applyShock(stressed: Stressed, { moves, correlated }: Shock): Outcome<Shocked> {
  const { scenarios, appraisal } = stressed;
  const { model, timeline, summary, pnl } = scenarios;
  const days = Math.min(stressed.window, pnl.length);
  if (correlated && days < FEWEST_DAYS) return unavailable(`Correlations need at least ${FEWEST_DAYS} days.`);
  const recent = movesOf(model, pnl.length - days, pnl.length);
  const isBase = (move: Move) => move.target === 'currency' && move.currency === summary.base;
  const isBroad = (move: Move) =>
    move.target === 'group' || isBase(move) || (move.target === 'curve' && move.part === 'parallel');
  // Where the base itself moves, every other currency moves the opposite way against it.
  const changeOf = (move: Move) => (isBase(move) ? 1 / (1 + move.change) - 1 : move.change);
  if (!moves.every((move) => Number.isFinite(changeOf(move))))
    return unavailable('The base currency cannot lose all of its value.');

  const reach = new Map(moves.map((move) => [move, reachOf(move, stressed)]));
  const { changes, isOwn } = setMoves(reach, isBroad, changeOf);
  const drivers: Driver[] = [];
  const ignored: Move[] = [];
  for (const [move, reached] of reach) {
    const history = !correlated
      ? null
      : reached.isKnown
        ? historyOf(reached, (target) => isOwn(move, target), recent, stressed)
        : outsideMoves(move, stressed, timeline.calendar.days.subarray(-days - 1));
    if (history) drivers.push({ returns: history, change: changeOf(move) });
    else if (!reached.isKnown) ignored.push(move);
  }
  const lack = correlated ? ', and there is no history to carry a move from' : '';
  const hints = ignored.map((move) => tenorHint(move, stressed)).join('');
  const reason =
    ignored.length > 0
      ? `The book has no price or rate under ${listOf(ignored.map(moveTarget), 8)}${lack}.${hints}`
      : null;
  if (ignored.length === moves.length) return unavailable(reason ?? 'It has no moves.');

  const weights = correlated ? carryWeights(drivers, days) : null;
  const unset = model.factors.filter((factor) => !changes.has(factor));
  for (const factor of unset) changes.set(factor, weights ? dot(weights, recent.of(factor)) : 0);
  const floored = unset.filter((factor) => movesByRatio(factor) && (changes.get(factor) ?? 0) < -1);
  for (const factor of floored) changes.set(factor, -1);

  const shocked = oneScenario((factor) => changes.get(factor) ?? 0);
  const unitPnl = unitOutcomes(payoffsOf(scenarios), shocked).map((outcome, holding) => {
    const own = changes.get(holding);
    if (own === undefined) return outcome;
    const { payoff, exposure } = heldUnits(appraisal.held[holding]).priced;
    const fx = factorsOf(payoff).find(({ kind }) => kind === 'fx') ?? null;
    const price = seriesFactor('price', {
      name: '',
      days: new Int32Array(),
      values: new Float64Array(),
      unusable: [],
    });
    const linear: Payoff = {
      shape: 'linear',
      price,
      fx,
      isMargined: appraisal.held[holding].type.funding === 'margined',
    };
    return revalue(
      [{ payoff: linear, units: exposure }],
      oneScenario((factor) => (factor === price ? own : shocked.of(factor)[0])),
    )[0];
  });
  // Standing still would pass for having no interest rate risk.
  const unreached =
    moves.some(isShift) && !correlated
      ? pricedDebt(appraisal).filter((holding) =>
          unset.includes(factorsOf(model.positions[holding].payoff)[0]),
        )
      : [];
  for (const holding of unreached) unitPnl[holding] = null;

  const others = plural(unset.length, 'other price or rate', 'other prices and rates');
  const notes = [
    `Moves: ${listOf(moves.map((move) => `${moveTarget(move)} by ${moveSize(move, english)}`))}.`,
    correlated
      ? `Carried to ${others} by regression on the shocked ones over the last ${plural(days, 'day')}.`
      : `No move is applied to ${others}.`,
    ...(floored.length > 0
      ? [
          `${plural(floored.length, 'carried fall')} went past 100% and stopped there: the moves contradict the history.`,
        ]
      : []),
    ...(unreached.length > 0 ? [UNREACHED_DEBT] : []),
  ];
  return { pnl: unitPnl, notes, ignored: reason };
}

export const UNREACHED_DEBT =
  'A move of a curve or a spread does not reach debt that is valued by its own prices. Price it from its curve, under Data quality or with --model, or carry the shock by correlation.';
