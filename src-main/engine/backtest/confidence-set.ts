import { createRandom } from '../math/random.ts';

/** Models whose p-value reaches this form the 90% model confidence set. */
export const CONFIDENCE_SET_LEVEL = 0.1;
const RESAMPLES = 999;
const STREAM = 0x3c5;

/** Each model's mean loss, and how far each circular block resample's mean lies from it. */
function resample(losses: Float64Array[], seed: number): { mean: number; deviations: Float64Array }[] {
  const size = losses[0].length;
  const length = Math.ceil(Math.sqrt(size));
  const blocks = Math.ceil(size / length);
  const random = createRandom(seed, STREAM, size);
  const starts = new Int32Array(RESAMPLES * blocks).map(() => random.integer(size));
  return losses.map((series) => {
    const running = new Float64Array(size + length + 1);
    for (let day = 0; day < size + length; day++) running[day + 1] = running[day] + series[day % size];
    const mean = running[size] / size;
    const deviations = new Float64Array(RESAMPLES);
    for (let draw = 0; draw < RESAMPLES; draw++) {
      let sum = 0;
      for (let block = 0; block < blocks; block++) {
        const start = starts[draw * blocks + block];
        sum += running[start + Math.min(length, size - block * length)] - running[start];
      }
      deviations[draw] = sum / size - mean;
    }
    return { mean, deviations };
  });
}

/**
 * The p-values of Hansen, Lunde and Nason's (2011) model confidence set, by their range statistic. Blocks
 * are √n days long, as losses cluster with volatility. The order of the models changes nothing.
 */
export function confidenceSetPValues(losses: Float64Array[], seed: number): number[] {
  const models = resample(losses, seed);
  const errors = models.map((one) =>
    models.map((other) => {
      let sum = 0;
      for (let draw = 0; draw < RESAMPLES; draw++)
        sum += (one.deviations[draw] - other.deviations[draw]) ** 2;
      // The floor keeps models that differ only by rounding from being told apart.
      return Math.max(
        Math.sqrt(sum / RESAMPLES),
        1e-10 * (Math.abs(one.mean) + Math.abs(other.mean)),
        Number.MIN_VALUE,
      );
    }),
  );
  const excess = (one: number, other: number) => (models[one].mean - models[other].mean) / errors[one][other];

  let remaining = models.map((_, index) => index);
  const eliminated: { model: number; statistic: number; survivors: number[] }[] = [];
  while (remaining.length > 1) {
    let worst = { model: remaining[0], statistic: -Infinity };
    for (const model of remaining) {
      for (const other of remaining) {
        if (excess(model, other) > worst.statistic) worst = { model, statistic: excess(model, other) };
      }
    }
    remaining = remaining.filter((model) => model !== worst.model);
    eliminated.push({ ...worst, survivors: remaining });
  }

  // Going backwards, each step's resampled range is the next one's with one more model's pairs.
  const ranges = new Float64Array(RESAMPLES);
  const stepPValues = new Map<number, number>();
  for (const { model, statistic, survivors } of eliminated.toReversed()) {
    for (const other of survivors) {
      for (let draw = 0; draw < RESAMPLES; draw++) {
        const gap = Math.abs(models[model].deviations[draw] - models[other].deviations[draw]);
        ranges[draw] = Math.max(ranges[draw], gap / errors[model][other]);
      }
    }
    const asLarge = ranges.reduce((count, range) => count + Number(range >= statistic - 1e-4), 1);
    stepPValues.set(model, asLarge / (RESAMPLES + 1));
  }

  const pValues = models.map(() => 1);
  let highest = 0;
  for (const { model } of eliminated)
    pValues[model] = highest = Math.max(highest, stepPValues.get(model) ?? 1);
  return pValues;
}
