import loadHighs, { type Highs } from 'highs';
import type { Objective } from '#shared/domain/frontier.ts';
import { isUnavailable, type Outcome } from '../../outcome.ts';
import { ascendingOrder, centred, dot, meanOf, scaled, sumOf } from '../vectors.ts';
import { NO_TARGET, type Assets, type Programme } from './programme.ts';
import { shortfallProgramme } from './shortfall-programme.ts';
import { varianceProgramme } from './variance-programme.ts';

/** Positive weights that add up to 1, by the asset's index. */
export type Mix = Map<number, number>;

const ENTERING_AT_ONCE = 30;
/** Of a reduced cost, with the calmest asset's standard deviation at 1. */
const COST_TOLERANCE = 1e-7;
const SMALLEST_WEIGHT = 1e-8;
/** Of the scaled means: targets that are closer together than this are one. */
const SMALLEST_RANGE = 1e-6;

let solver: Promise<Highs> | undefined;

function scaleAssets(returns: Float64Array[], risks: number[]): Assets {
  const means = Float64Array.from(returns, meanOf);
  const largest = means.reduce((most, mean) => Math.max(most, Math.abs(mean)), 0) || 1;
  const calmest = risks.reduce((least, risk) => Math.min(least, risk));
  return { returns: returns.map((values) => scaled(1 / calmest, values)), means: scaled(1 / largest, means) };
}

/**
 * Column generation. A long-only optimum holds few assets, so the programme is solved on a working set, and
 * assets enter until none would lower the risk. No matrix of all assets by all assets is formed.
 */
function optimise(programme: Programme, count: number, start: number[], target: number): Outcome<Mix> {
  const among = new Set(start);
  for (;;) {
    const assets = [...among];
    const solution = programme(assets, target);
    if (isUnavailable(solution)) return solution;
    const costs = Array.from({ length: count }, (_, asset) =>
      among.has(asset) ? 0 : solution.reducedCost(asset),
    );
    const entering = ascendingOrder(costs)
      .slice(0, ENTERING_AT_ONCE)
      .filter((asset) => costs[asset] < -COST_TOLERANCE);
    if (entering.length === 0) {
      const weights = solution.weights.map((weight) => (weight > SMALLEST_WEIGHT ? weight : 0));
      const total = sumOf(weights);
      return new Map(assets.flatMap((asset, at) => (weights[at] > 0 ? [[asset, weights[at] / total]] : [])));
    }
    for (const asset of entering) among.add(asset);
  }
}

export interface TraceRequest {
  objective: Objective;
  /** The tail probability of the ES. */
  p: number;
  points: number;
  progress?: (fraction: number) => void;
}

/**
 * The long-only mixes of least risk, at evenly spaced mean returns from that of the least risky mix to that
 * of the best asset. Every asset's returns must vary.
 */
export async function traceFrontier(
  returns: Float64Array[],
  { objective, p, points, progress }: TraceRequest,
): Promise<Outcome<Mix[]>> {
  const highs = await (solver ??= loadHighs());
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
    const mix = optimise(programme, returns.length, [...mixes[point - 1].keys(), best], target);
    if (isUnavailable(mix)) return mix;
    mixes.push(mix);
  }
  return [...mixes, new Map([[best, 1]])];
}
