import type { Highs } from 'highs';
import type { Objective } from '#shared/domain/frontier.ts';
import { ascendingOrder, centred, dot, meanOf, scaled, sumOf } from '../../math/vectors.ts';
import { isUnavailable, type Outcome } from '../../outcome.ts';
import { NO_TARGET, type Assets, type Programme, type Restricted } from './programme.ts';
import { shortfallProgramme } from './shortfall-programme.ts';
import { NO_OPTIMUM, withSolver } from './solve.ts';
import { varianceProgramme } from './variance-programme.ts';

/** Positive weights that add up to 1, by the asset's index. */
export type Mix = Map<number, number>;

const ENTERING_AT_ONCE = 30;
const MOST_ROUNDS = 100;
/** The solver stalls on variances that are tiny, and on those that are too far apart. */
const WIDEST_SCALE = 1000;
/** Of a reduced cost, with the calmest asset's standard deviation at 1. */
const COST_TOLERANCE = 1e-7;
const SMALLEST_WEIGHT = 1e-8;
/** Of the scaled means: targets that are closer together than this are one. */
const SMALLEST_RANGE = 1e-6;

function scaleAssets(returns: Float64Array[], risks: number[]): Assets {
  const means = Float64Array.from(returns, meanOf);
  const largest = means.reduce((most, mean) => Math.max(most, Math.abs(mean)), 0) || 1;
  const wildest = risks.reduce((most, risk) => Math.max(most, risk));
  const calmest = Math.max(
    wildest / WIDEST_SCALE,
    risks.reduce((least, risk) => Math.min(least, risk)),
  );
  return { returns: returns.map((values) => scaled(1 / calmest, values)), means: scaled(1 / largest, means) };
}

function mixOf(assets: number[], solved: Float64Array): Mix {
  const weights = solved.map((weight) => (weight > SMALLEST_WEIGHT ? weight : 0));
  const total = sumOf(weights);
  return new Map(assets.flatMap((asset, at) => (weights[at] > 0 ? [[asset, weights[at] / total]] : [])));
}

/** Those that would lower the risk fastest. Of twins, which cost the same and stall the solver, only one. */
function enteringAssets(solution: Restricted, count: number, among: Set<number>): number[] {
  const costs = Array.from({ length: count }, (_, asset) =>
    among.has(asset) ? 0 : solution.reducedCost(asset),
  );
  return ascendingOrder(costs)
    .filter((asset) => costs[asset] < -COST_TOLERANCE)
    .filter((asset, rank, all) => rank === 0 || costs[asset] - costs[all[rank - 1]] > COST_TOLERANCE)
    .slice(0, ENTERING_AT_ONCE);
}

/**
 * Column generation. A long-only optimum holds few assets, so the programme is solved on a working set, and
 * assets enter until none would lower the risk. No matrix of all assets by all assets is formed.
 */
function optimise(programme: Programme, count: number, start: number[], target: number): Outcome<Mix> {
  let among = start;
  let solution = programme(among, target);
  for (let round = 0; round < MOST_ROUNDS && !isUnavailable(solution); round++) {
    const mix = mixOf(among, solution.weights);
    const entering = enteringAssets(solution, count, new Set(among));
    if (entering.length === 0) return mix;
    among = [...among, ...entering];
    solution = programme(among, target);
    // A crowded working set can be singular. The assets in use and one more hardly ever are.
    if (isUnavailable(solution)) solution = programme((among = [...mix.keys(), entering[0]]), target);
  }
  return NO_OPTIMUM;
}

export interface TraceRequest {
  objective: Objective;
  /** The tail probability of the ES. */
  p: number;
  points: number;
  progress?: (fraction: number) => void;
}

function trace(
  highs: Highs,
  returns: Float64Array[],
  { objective, p, points, progress }: TraceRequest,
): Outcome<Mix[]> {
  const risks = returns.map(centred).map((values) => Math.sqrt(dot(values, values) / values.length));
  const assets = scaleAssets(returns, risks);
  const { means } = assets;
  const programme =
    objective === 'variance' ? varianceProgramme(highs, assets) : shortfallProgramme(highs, assets, p);
  const best = means.reduce((leader, mean, asset) => (mean > means[leader] ? asset : leader), 0);

  const safest = optimise(programme, returns.length, ascendingOrder(risks).slice(0, 1), NO_TARGET);
  if (isUnavailable(safest)) return safest;
  const lowest = sumOf([...safest].map(([asset, weight]) => weight * means[asset]));
  const range = means[best] - lowest;
  if (range < SMALLEST_RANGE) return [safest];

  const mixes = [safest];
  for (let point = 1; point < points - 1; point++) {
    progress?.(point / points);
    const target = lowest + (range * point) / (points - 1);
    const mix = optimise(programme, returns.length, [...new Set([...mixes[point - 1].keys(), best])], target);
    if (isUnavailable(mix)) return mix;
    mixes.push(mix);
  }
  return [...mixes, new Map([[best, 1]])];
}

/**
 * The long-only mixes of least risk, at evenly spaced mean returns from that of the least risky mix to that
 * of the best asset. Every asset's returns must vary.
 */
export function traceFrontier(returns: Float64Array[], request: TraceRequest): Promise<Outcome<Mix[]>> {
  return withSolver((highs) => trace(highs, returns, request));
}
