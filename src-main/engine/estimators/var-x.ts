import type { Plot } from '#shared/domain/plot.ts';
import type { Estimator } from '../estimator.ts';
import { MEAN_OPTION, meanOrZero } from '../options.ts';
import { unavailable } from '../outcome.ts';
import { matchedT } from './matched-t.ts';
import { unfitSample } from './requirements.ts';
import { degreesOfTailIndex, hillRegression, TAIL_DEGREES, type HillRegression } from './tail-index.ts';

const HELD_AT_MINIMUM = `The losses suggest a tail fatter than ${TAIL_DEGREES.min} degrees of freedom, the least that this method allows, so it may understate extreme losses.`;

function hillPlot({ estimates, intercept, slope }: HillRegression): Plot {
  const ends = [0, estimates.length];
  return {
    title: 'Hill plot',
    caption:
      'The tail index estimated from the k largest losses: the higher, the fatter the tail. The estimates drift as k grows, so the method takes the left end of their line.',
    x: { label: 'Largest losses used (k)', kind: 'integer' },
    y: { label: 'Tail index', kind: 'number' },
    series: [
      { name: 'Hill estimate', style: 'points', x: estimates.map((_, i) => i + 1), y: estimates },
      { name: 'Fitted line', style: 'line', x: ends, y: ends.map((k) => intercept + slope * k) },
    ],
    marks: [{ axis: 'y', value: intercept, label: 'Intercept' }],
  };
}

/** Huisman, Koedijk and Pownall's VaR-x. */
export const varX: Estimator = {
  id: 'var-x',
  label: 'VaR-x (tails from the Hill estimator)',
  kind: 'tail',
  assumes:
    "P&L follows a Student t with the window's mean and standard deviation, whose tail is as fat as the largest losses suggest.",
  misleads:
    'The tail index is noisy on a year or two of data, and the volatility is an average that lags the market.',
  options: [MEAN_OPTION],
  cost: 25,
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 5);
    if (unfit) return unfit;
    const regression = hillRegression(sample);
    if (!regression) return unavailable('Fewer than 4 days are below the mean: too few for a tail index.');
    const { sd } = sample.moments;
    const mean = meanOrZero(sample.moments.mean, options);
    const nu = degreesOfTailIndex(regression.intercept);
    return {
      law: matchedT(nu, mean, sd),
      params: { mean, sd, tailIndex: regression.intercept, nu },
      warnings: nu === TAIL_DEGREES.min ? [HELD_AT_MINIMUM] : [],
    };
  },
  diagnose(sample) {
    const regression = hillRegression(sample);
    return regression ? [hillPlot(regression)] : [];
  },
};
