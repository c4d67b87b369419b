import { unfitSample } from '../estimators/requirements.ts';
import { minimiseBounded } from '../math/minimise.ts';
import { STANDARD_NORMAL } from '../math/normal.ts';
import { COLLAPSED, type Filter, type VolatilityProcess } from '../volatility/filter.ts';

const FEWEST_DAYS = 100;
/** ω, the reactions to a gain and to a loss, and β, on data of mean absolute deviation 1. */
const START = [0.05, 0.05, 0.1, 0.875];
const BOUNDS = { lower: [1e-4, 0, 0, 0], upper: [5, 1, 1, 0.999] };
/** Scales are multiplied up between logarithms, which are most of the cost. So few cannot overflow. */
const DAYS_PER_LOGARITHM = 16;

/** The mean of ln s + |ε|/s, which is Laplace's negative log-likelihood, with its gradient. */
function deviance(deviations: Float64Array, [omega, gain, loss, beta]: readonly number[]) {
  const size = deviations.length;
  const gradient = [0, 0, 0, 0];
  let scale = 1;
  let product = 1;
  let value = 0;
  let byOmega = 0;
  let byGain = 0;
  let byLoss = 0;
  let byBeta = 0;
  for (let day = 0; day < size; day++) {
    const up = Math.max(0, deviations[day]);
    const down = up - deviations[day];
    const ratio = (up + down) / scale;
    const slope = (1 - ratio) / scale / size;
    value += ratio;
    product *= scale;
    if (day % DAYS_PER_LOGARITHM === 0) {
      value += Math.log(product);
      product = 1;
    }
    gradient[0] += slope * byOmega;
    gradient[1] += slope * byGain;
    gradient[2] += slope * byLoss;
    gradient[3] += slope * byBeta;
    byOmega = 1 + beta * byOmega;
    byGain = up + beta * byGain;
    byLoss = down + beta * byLoss;
    byBeta = scale + beta * byBeta;
    scale = omega + gain * up + loss * down + beta * scale;
  }
  return { value: (value + Math.log(product)) / size, gradient };
}

function meanAbsoluteDeviation(values: Float64Array, mean: number): number {
  return values.reduce((sum, value) => sum + Math.abs(value - mean), 0) / values.length;
}

function thresholdProcess(mean: number, [omega, gain, loss, beta]: number[]): VolatilityProcess {
  const nextVariance = (variance: number, deviation: number) =>
    (omega + (deviation > 0 ? gain : -loss) * deviation + beta * Math.sqrt(variance)) ** 2;
  return {
    mean,
    nextVariance,
    variances(values) {
      const variances = new Float64Array(values.length + 1);
      variances[0] = meanAbsoluteDeviation(values, mean) ** 2;
      for (let day = 0; day < values.length; day++)
        variances[day + 1] = nextVariance(variances[day], values[day] - mean);
      return variances;
    },
  };
}

/**
 * Zakoïan's threshold GARCH, by Laplace quasi-likelihood: a second opinion on the volatility, which one
 * outlier sways far less than it does GJR. Its scale is a mean absolute deviation, not a standard one, so
 * it serves only before an estimator of the residuals, and is not offered as a filter of its own.
 */
export const threshold: Filter = {
  id: 'threshold',
  label: 'Threshold GARCH',
  kind: 'volatility',
  assumes:
    'Volatility rises in proportion to the size of a move, not its square, by different amounts for a loss and a gain.',
  misleads: 'It is slower than GJR to follow a very large shock.',
  options: [],
  cost: 600,
  estimated: true,
  fit(sample) {
    const unfit = unfitSample(sample, FEWEST_DAYS);
    if (unfit) return unfit;
    const { mean } = sample.moments;
    const unit = meanAbsoluteDeviation(sample.values, mean);
    const deviations = sample.values.map((value) => (value - mean) / unit);
    let last = { at: START, ...deviance(deviations, START) };
    const evaluate = (point: readonly number[]) =>
      point.every((value, index) => value === last.at[index])
        ? last
        : (last = { at: [...point], ...deviance(deviations, point) });
    const { x, value } = minimiseBounded((point) => evaluate(point).value, START, {
      ...BOUNDS,
      gradient: (point) => evaluate(point).gradient,
      tolerance: 1e-10,
    });
    if (!Number.isFinite(value)) return COLLAPSED;
    return {
      process: thresholdProcess(mean, x.with(0, x[0] * unit)),
      innovations: STANDARD_NORMAL,
      params: { omega: x[0] * unit, gain: x[1], loss: x[2], beta: x[3] },
      warnings: [],
    };
  },
};
