// A series of the nearest future switches contract at each expiry, and may go below zero.
import { toIso, type Day } from '#shared/domain/dates.ts';
import type { DataIssue } from '#shared/domain/quality.ts';
import { english } from '#shared/format.ts';
import { sumOf } from '../math/vectors.ts';
import { localDeviation } from './checks/jumps.ts';
import { derivedFrom, valueOn, type CleanSeries } from './clean-series.ts';

/** In trading days: monthly, two-monthly and quarterly expiries. */
const ROLL_PERIODS = [21, 42, 63];
const ROLL_SLACK = 3;
/** A gap is a move of at least so many local standard deviations. Larger ones need fewer repeats. */
const GAP_SCORES = [3.5, 5, 8];
const LEAST_GAP = 0.002;
const FEWEST_ROLLS = 3;
/** How many chains as long chance may be expected to give in the whole series. */
const CHANCE = 0.001;

/** The runs of these ascending places in which each follows the last by about one period. */
function chainsOf(places: number[], period: number): number[][] {
  const chains: number[][] = [];
  for (const place of places) {
    const [open] = chains
      .filter((chain) => Math.abs(place - chain[chain.length - 1] - period) <= ROLL_SLACK)
      .sort((a, b) => b.length - a.length);
    if (open) open.push(place);
    else chains.push([place]);
  }
  return chains;
}

function searchRolls({ values }: CleanSeries): number[] {
  const moves = Array.from(values, (value, at) => Math.log(value / values[at - 1]));
  const scores = moves.map((move, at) =>
    Math.abs(move) > LEAST_GAP ? move / localDeviation(values, at) : 0,
  );
  // Of large moves that lie close together, only the largest can be the roll.
  const isPeak = (at: number) =>
    moves
      .slice(Math.max(1, at - 2 * ROLL_SLACK), at + 2 * ROLL_SLACK + 1)
      .every((move) => !(Math.abs(move) > Math.abs(moves[at])));
  const rolls = new Set<number>();
  for (const least of GAP_SCORES) {
    for (const sign of [1, -1, 0]) {
      const places = scores.flatMap((score, at) =>
        (sign === 0 ? Math.abs(score) : sign * score) >= least && isPeak(at) ? at : [],
      );
      for (const period of ROLL_PERIODS) {
        const known = rolls.size;
        const chains = chainsOf(places, period).filter(({ length }) => length >= FEWEST_ROLLS);
        const isBeyondChance = ({ length }: number[]) => {
          // The other large moves show how often one comes by chance.
          const strays =
            places.length - sumOf(chains.map((chain) => (chain.length >= length ? chain.length : 0))) + 1;
          return (
            places.length * Math.min(1, ((2 * ROLL_SLACK + 1) * strays) / values.length) ** (length - 1) <
            CHANCE
          );
        };
        if (chains.some(isBeyondChance)) for (const place of chains.flat()) rolls.add(place);
        // Every other one of a monthly chain would pass for a chain too.
        if (rolls.size > known) break;
      }
    }
  }
  return [...rolls].sort((a, b) => a - b);
}

const found = new WeakMap<CleanSeries, number[]>();

/** The places of the large moves that recur as expiries do. A gap no larger than an ordinary day's move is not found. */
export function rollsOf(series: CleanSeries): number[] {
  let rolls = found.get(series);
  if (!rolls) found.set(series, (rolls = searchRolls(series)));
  return rolls;
}

/** One for each roll, so that only those behind a figure are reported. */
export function rollIssues(series: CleanSeries): DataIssue[] {
  const { name, days, values } = series;
  return rollsOf(series).map((at) => ({
    kind: 'roll-gaps',
    series: name,
    first: days[at],
    last: days[at],
    message: `${name} jumps by ${english.percent(values[at] / values[at - 1] - 1, 1)} on ${toIso(days[at])}, as it does at regular intervals. That looks like the roll to the next contract, on which a holder gains or loses nothing.`,
    offer: { label: 'Take out the roll gaps', choices: { rolls: [name] } },
  }));
}

/** The prices before each roll are scaled, so that its day shows no move. */
export function withoutRolls(series: CleanSeries): CleanSeries {
  return derivedFrom([series], 'rolls', () => {
    const rolls = new Set(rollsOf(series));
    const values = series.values.slice();
    for (let at = values.length - 1, scale = 1; at > 0; at--) {
      if (rolls.has(at)) scale *= series.values[at] / series.values[at - 1];
      values[at - 1] *= scale;
    }
    return { ...series, values };
  });
}

/** With its negative prices put back. A zero stays out, since that is how many files mark a missing price. */
export function withNegativePrices(series: CleanSeries, asOf: Day): CleanSeries {
  const negative = series.unusable.filter(({ day, value }) => value < 0 && day <= asOf);
  const signedAt = valueOn(series, asOf);
  if (negative.length === 0 || signedAt === null) return series;
  return derivedFrom([series], `signed ${signedAt} ${negative.length}`, () => {
    const points = [
      ...Array.from(series.days, (day, at) => ({ day, value: series.values[at] })),
      ...negative,
    ].sort((a, b) => a.day - b.day);
    return {
      ...series,
      days: Int32Array.from(points, ({ day }) => day),
      values: Float64Array.from(points, ({ value }) => value),
      unusable: series.unusable.filter((point) => !negative.includes(point)),
      signedAt,
    };
  });
}
