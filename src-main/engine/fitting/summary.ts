import type { SampleSummary } from '#shared/domain/lab.ts';
import type { Sample } from '../estimator.ts';
import { chiSquaredUpperTail } from '../math/chi-squared.ts';
import { interpolatedQuantile, isConstant } from '../sample.ts';
import { augmentedDickeyFuller } from './unit-root.ts';

export function summarise(sample: Sample): SampleSummary {
  const { values, sorted } = sample;
  const { mean, sd, skewness, excessKurtosis } = sample.moments;
  const levels = {
    mean,
    median: interpolatedQuantile(sorted, 0.5),
    sd,
    minimum: sorted[0],
    maximum: sorted[sorted.length - 1],
  };
  const unchanged = values.reduce((count, value) => count + Number(value === 0), 0);
  if (isConstant(sample)) {
    const untested = { statistic: null, pValue: null, reason: 'The values do not vary.' };
    return {
      ...levels,
      skewness: null,
      kurtosis: null,
      unchanged,
      jarqueBera: untested,
      adf: { ...untested, lags: null },
    };
  }
  const statistic = (values.length / 6) * (skewness ** 2 + excessKurtosis ** 2 / 4);
  return {
    ...levels,
    skewness,
    kurtosis: excessKurtosis + 3,
    unchanged,
    jarqueBera: { statistic, pValue: chiSquaredUpperTail(statistic, 2) },
    adf: augmentedDickeyFuller(values),
  };
}
