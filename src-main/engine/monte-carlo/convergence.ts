import type { Plot } from '#shared/domain/plot.ts';
import { english } from '#shared/format.ts';
import { createRandom, type Random } from '../math/random.ts';
import { samplingError } from './sampling-error.ts';
import { WeightedLaw } from './weighted-law.ts';

const STRIDES = [192, 128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1];
const FEWEST_DRAWS = 200;
const THINNING_STREAM = 5;

/**
 * The simulation as it would be with 1/`stride` of the draws. Each run of neighbouring pairs becomes
 * one wider stratum, for which one of them, chosen in proportion to its weight, stands.
 */
function thinned({ values, weights, unit }: WeightedLaw, stride: number, random: Random): WeightedLaw {
  const keptValues: number[] = [];
  const keptWeights: number[] = [];
  for (let from = 0; from < values.length; from += 2 * stride) {
    let total = 0;
    let chosen = from;
    for (let draw = from; draw < Math.min(values.length, from + 2 * stride); draw += 2) {
      const weight = weights[draw] + weights[draw + 1];
      total += weight;
      if (random.uniform() * total < weight) chosen = draw;
    }
    const widening = total / (weights[chosen] + weights[chosen + 1]);
    keptValues.push(values[chosen], values[chosen + 1]);
    keptWeights.push(widening * weights[chosen], widening * weights[chosen + 1]);
  }
  return new WeightedLaw(Float32Array.from(keptValues), Float64Array.from(keptWeights), unit);
}

export function convergencePlot(law: WeightedLaw, p: number, seed: number): Plot {
  const random = createRandom(seed, THINNING_STREAM);
  const points = STRIDES.filter((stride) => law.values.length / stride >= FEWEST_DRAWS).map((stride) => {
    const smaller = stride === 1 ? law : thinned(law, stride, random);
    return { draws: smaller.values.length, var: -smaller.quantile(p), error: samplingError(smaller, p).var };
  });
  const x = points.map((point) => point.draws);
  const final = -law.quantile(p);
  const band = (name: string, errors: number) => ({
    name,
    style: 'dashed' as const,
    role: 'context' as const,
    x,
    y: points.map((point) => final + errors * point.error),
  });
  return {
    title: 'Convergence of the simulation',
    caption:
      `The ${english.level(1 - p)} VaR from ever more of the draws. Chance alone keeps it between the dashed ` +
      'lines about 19 times in 20. They show the noise of simulating, not whether the model is right.',
    x: { label: 'Draws', kind: 'integer', log: true },
    y: { label: 'VaR', kind: 'money' },
    series: [
      { name: 'VaR', style: 'line', x, y: points.map((point) => point.var) },
      band('Two standard errors above', 2),
      band('Two standard errors below', -2),
    ],
  };
}
