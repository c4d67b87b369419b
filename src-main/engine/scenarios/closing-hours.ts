// A market that closes early takes in the rest of the day's news only on the next day. Its synchronised
// return adds the move uₜ that it is expected to catch up by tomorrow, and takes out what it caught up by today:
// r̂ₜ = rₜ + uₜ − uₜ₋₁. Burns, Engle and Mezrich (1998), Correlations and volatilities of asynchronous data.
import { appendTo } from '../market/matching.ts';
import { leastSquares } from '../math/least-squares.ts';
import { addScaledInPlace, centred, dot, scaled } from '../math/vectors.ts';

/** The lags are measured on at most so many of the latest days, and not on fewer than the other. */
const MOST_DAYS = 1500;
const FEWEST_DAYS = 100;
/** In standard deviations. One crash must not pass for a lag. */
const CLIP = 3;
/** A lag counts from this many standard errors, and from this correlation. */
const LEAST_SCORE = 3.5;
const LEAST_CORRELATION = 0.1;
/** The late markets are picked on every other block of so many days, and the lag behind them is tested on the rest. */
const BLOCK = 20;
/** How much of an early market's own surprise can be news that the late markets have had too. */
const OVERLAPS = Array.from({ length: 20 }, (_, step) => step / 20);

/** A price's daily moves, and the currency of its market. */
export interface Closes {
  moves: Float64Array;
  currency: string;
}

const logsOf = (moves: Float64Array) => moves.map((move) => (move > -1 ? Math.log1p(move) : 0));
const deviationOf = (values: Float64Array) => Math.sqrt(dot(values, values) / values.length) || 1;

/** Kept, because every what-if asks again about the same prices. */
const knownScores = new WeakMap<Float64Array, Float64Array>();

function scoresOf({ moves }: Closes): Float64Array {
  let scores = knownScores.get(moves);
  if (!scores) {
    const deviations = centred(logsOf(moves.subarray(-MOST_DAYS)));
    const scale = deviationOf(deviations);
    knownScores.set(
      moves,
      (scores = deviations.map((value) => Math.max(-CLIP, Math.min(CLIP, value / scale)))),
    );
  }
  return scores;
}

const sumOfAll = (columns: Float64Array[]) =>
  columns.reduce((sum, column) => addScaledInPlace(sum, 1, column), new Float64Array(columns[0].length));

/** How much more `one` follows yesterday's `other` than the other way round: as a correlation, and in standard errors. */
function lagBehind(one: Float64Array, other: Float64Array): { correlation: number; score: number } {
  let [sum, squares] = [0, 0];
  for (let day = 1; day < one.length; day++) {
    const product = one[day] * other[day - 1] - other[day] * one[day - 1];
    sum += product;
    squares += product * product;
  }
  return {
    correlation: sum / one.length / deviationOf(one) / deviationOf(other),
    score: sum / Math.sqrt(squares) || 0,
  };
}

function lags(one: Float64Array, other: Float64Array): boolean {
  const { correlation, score } = lagBehind(one, other);
  return score > LEAST_SCORE && correlation > LEAST_CORRELATION;
}

/** The places of those that lead the rest most, judged on the days for which `counts` is 1. */
function leadersOf(scores: Float64Array[], sum: Float64Array, counts: (day: number) => number): number[] {
  const all = sum.map((score, day) => score * counts(day));
  const leads = scores.map((own) => lagBehind(all, own).correlation);
  const longest = leads.reduce((most, lead) => Math.max(most, lead), -Infinity);
  return leads.flatMap((lead, at) => (lead >= Math.min(longest, longest / 2) ? at : []));
}

/** The places of the prices that lag, by the currency of their market, and of those that they follow. */
function findLags(closes: Closes[], scores: Float64Array[]): { markets: number[][]; late: number[] } {
  const halfOf = (day: number) => Math.floor(day / BLOCK) % 2;
  const sum = sumOfAll(scores);
  const picked = [0, 1].map((half) =>
    sumOfAll(leadersOf(scores, sum, (day) => Number(halfOf(day) !== half)).map((at) => scores[at])),
  );
  const leader = picked[0].map((_, day) => picked[halfOf(day)][day]);
  const late = leadersOf(scores, sum, () => 1);
  const isLate = new Set(late);
  const byCurrency = new Map<string, number[]>();
  closes.forEach(({ currency }, at) => isLate.has(at) || appendTo(byCurrency, currency, at));
  const markets = [...byCurrency].map(([currency, members]) => {
    // A whole market shows a lag that one of its shares is too noisy to.
    const isApart = late.every((at) => closes[at].currency !== currency);
    return isApart && lags(sumOfAll(members.map((at) => scores[at])), leader)
      ? members
      : members.filter((at) => lags(scores[at], leader));
  });
  return { markets: markets.filter(({ length }) => length > 0), late };
}

/** yₜ = xₜ + φ·yₜ₋₁. */
function lingering(values: Float64Array, share: number): Float64Array {
  let sum = 0;
  return values.map((value) => (sum = value + share * sum));
}

/** The moving average uₜ = θ·lateₜ − φ·(earlyₜ − uₜ₋₁) that best forecasts the early market's next day. */
function newsInWaiting(early: Float64Array, late: Float64Array): Float64Array {
  const today = (values: Float64Array) => values.subarray(0, -1).subarray(-MOST_DAYS);
  const fits = OVERLAPS.map((share) => {
    const [ofLate, ofOwn] = [lingering(late, share), scaled(-share, lingering(early, share))];
    const rest = addScaledInPlace(early.slice(1).subarray(-MOST_DAYS), -1, today(ofOwn));
    const { coefficients, residualSumOfSquares } = leastSquares([today(ofLate)], rest);
    return { error: residualSumOfSquares, waiting: addScaledInPlace(ofOwn, coefficients[0], ofLate) };
  });
  return fits.reduce((best, fit) => (fit.error < best.error ? fit : best)).waiting;
}

export interface Synchronised {
  /** In the order given. Those of the late markets are the same arrays. */
  moves: Float64Array[];
  /** The places of the prices that close early, and of those that they follow. */
  early: number[];
  late: number[];
}

/** The currencies of the last prices among which none lagged. A what-if mostly asks about the same ones again. */
let inStep: { currencies: WeakMap<Float64Array, string>; count: number } | undefined;

const areKnownInStep = (closes: Closes[]) =>
  inStep?.count === closes.length &&
  closes.every(({ moves, currency }) => inStep?.currencies.get(moves) === currency);

/** Null where no price lags the others. */
export function synchronise(closes: Closes[]): Synchronised | null {
  if (closes.length < 2 || closes[0].moves.length < FEWEST_DAYS || areKnownInStep(closes)) return null;
  const { markets, late } = findLags(closes, closes.map(scoresOf));
  if (markets.length === 0) {
    inStep = {
      currencies: new WeakMap(closes.map(({ moves, currency }) => [moves, currency])),
      count: closes.length,
    };
    return null;
  }

  const logs = closes.map(({ moves }) => logsOf(moves));
  const indexOf = (places: number[]) =>
    centred(sumOfAll(places.map((at) => scaled(1 / deviationOf(logs[at]), logs[at]))));
  const lateMoves = indexOf(late);
  const moves = closes.map((each) => each.moves);
  for (const members of markets) {
    const signals = [newsInWaiting(indexOf(members), lateMoves), lateMoves];
    const yesterday = signals.map((signal) => signal.subarray(0, -1).subarray(-MOST_DAYS));
    const days = yesterday[0].length;
    for (const at of members) {
      // With today's late move beside them, a rebound of the late markets is not taken for a lag.
      const { coefficients } = leastSquares(
        [...yesterday, lateMoves.subarray(-days)],
        centred(logs[at].subarray(-days)),
      );
      const waiting = addScaledInPlace(scaled(coefficients[0], signals[0]), coefficients[1], signals[1]);
      moves[at] = moves[at].map(
        (move, day) => (1 + move) * Math.exp(waiting[day] - (day > 0 ? waiting[day - 1] : 0)) - 1,
      );
    }
  }
  return { moves, early: markets.flat(), late };
}
