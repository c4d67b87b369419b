import type { Plot } from '#shared/domain/plot.ts';
import { english } from '#shared/format.ts';
import type { Fit, LevelNotes, Sample } from '../estimator.ts';
import { unfitSample } from '../estimators/requirements.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import { tailCount } from '../sample.ts';
import { fitRecursion, nextVar, varPath, type Recursion } from '../volatility/caviar/recursion.ts';
import { DAY_AXIS, dayPositions } from '../volatility/plots.ts';
import type { Model } from './model.ts';

const FEWEST_DAYS = 50;
/** Days expected beyond the VaR: the least that gives a fit, and the least that gives a steady one. */
const TAIL_DAYS = { fewest: 2, comfortable: 10 };
/** The fit passes exactly through a few days; within this share of their VaR they are no exceedances. */
const ON_THE_LINE = 1e-7;

const TOO_FEW = unavailable(
  `CAViaR needs a window in which at least ${TAIL_DAYS.fewest} days are expected beyond the VaR.`,
);
const NO_LOSSES = unavailable('The window has too few losses for a CAViaR fit at this confidence level.');
const NO_EXCEEDANCE = 'No loss in the window exceeds the fitted VaR, so there is none to average.';
const NOT_CONVERGED = 'The CAViaR fit did not converge: its parameters are the best that were found.';
const UNSTEADY = `Fewer than ${TAIL_DAYS.comfortable} days are expected beyond the VaR, which is little to fit four parameters on.`;

/** The fit at one tail probability, and the VaR that it has reached. */
interface Level {
  p: number;
  recursion: Recursion;
  /** NaN without exceedances. */
  shortfallRatio: number;
  notes: LevelNotes;
  valueAtRisk: number;
}

function fitLevel({ values, moments }: Sample, p: number): Outcome<Level> {
  const n = values.length;
  if (tailCount(n, p) < TAIL_DAYS.fewest) return TOO_FEW;
  const { recursion, quantileLoss, converged } = fitRecursion(values, moments.sd, p);
  const path = varPath(recursion, values, p);
  const negligible = 1e-6 * moments.sd;
  if (path[n] < negligible) return NO_LOSSES;

  let exceedances = 0;
  let ratios = 0;
  for (let t = 1; t < n; t++) {
    if (path[t] < negligible || -values[t] <= path[t] * (1 + ON_THE_LINE)) continue;
    exceedances++;
    ratios -= values[t] / path[t];
  }
  const shortfallRatio = ratios / exceedances;
  const notes = {
    params: {
      ...recursion,
      quantileLoss,
      exceedances,
      shortfallRatio: exceedances > 0 ? shortfallRatio : null,
    },
    warnings: [
      ...(converged ? [] : [NOT_CONVERGED]),
      ...(tailCount(n, p) < TAIL_DAYS.comfortable ? [UNSTEADY] : []),
    ],
    ...(exceedances === 0 && { reason: NO_EXCEEDANCE }),
  };
  return { p, recursion, shortfallRatio, notes, valueAtRisk: path[n] };
}

const CROSSED =
  'Each confidence level has its own fit, and here they cross: a lower confidence level has a higher VaR than this one.';

/** A law that is known only at the levels that were fitted. */
function fitOf(levels: ReadonlyMap<number, Outcome<Level>>): Fit {
  const fitted = [...levels.values()].flatMap((level) => (isUnavailable(level) ? [] : [level]));
  const at = (p: number) => fitted.find((level) => level.p === p);
  const quantile = (p: number) => -(at(p)?.valueAtRisk ?? NaN);
  const moved = (next: (level: Level) => number) =>
    fitOf(
      new Map([
        ...levels,
        ...fitted.map((level) => [level.p, { ...level, valueAtRisk: next(level) }] as const),
      ]),
    );
  return {
    law: { quantile, cdf: () => NaN, tailMean: (p) => quantile(p) * (at(p)?.shortfallRatio ?? NaN) },
    params: {},
    warnings: [],
    notesAt(p) {
      const level = levels.get(p);
      if (!level || isUnavailable(level)) return { reason: level?.reason };
      const crossed = fitted.some((other) => other.p > p && other.valueAtRisk > level.valueAtRisk);
      return crossed ? { ...level.notes, warnings: [...(level.notes.warnings ?? []), CROSSED] } : level.notes;
    },
    dynamics: {
      advance: (value) => moved(({ recursion, valueAtRisk }) => nextVar(recursion, valueAtRisk, value)),
      rerun: (values) => moved(({ recursion, p }) => varPath(recursion, values, p)[values.length]),
    },
  };
}

function pathPlot(sample: Sample, start: number, tailProbabilities: readonly number[]): Plot {
  const { values } = sample;
  const x = dayPositions(start, values.length);
  const lines = tailProbabilities.flatMap((p) => {
    const level = fitLevel(sample, p);
    if (isUnavailable(level)) return [];
    const y = varPath(level.recursion, values, p)
      .subarray(0, values.length)
      .map((loss) => -loss);
    return [{ name: `VaR ${english.level(1 - p)}`, style: 'line' as const, x, y }];
  });
  return {
    title: 'Fitted VaR path',
    caption:
      'The VaR that the fitted recursion gives for each day of the window, drawn as a loss. It was fitted to these very days, so judge it by the backtest.',
    x: DAY_AXIS,
    y: { label: 'P&L', kind: 'money' },
    series: [{ name: 'P&L', style: 'bars', role: 'context', x, y: values }, ...lines],
    zoomable: true,
  };
}

/** Engle and Manganelli's conditional autoregressive VaR, in its asymmetric-slope form. */
export const caviar: Model = {
  info: {
    id: 'caviar',
    label: 'CAViaR',
    kind: 'volatility',
    assumes:
      "Tomorrow's VaR follows from today's VaR and today's gain or loss. It assumes no distribution, and is fitted anew for each confidence level.",
    misleads:
      'Only the few days beyond the VaR inform the fit, so at 99% it needs four years or more and can change abruptly. Its ES is a rough multiple of its VaR.',
    options: [],
  },
  reads: 'sequence',
  cost: 2500,
  fit: ({ sample }, { tailProbabilities }) =>
    unfitSample(sample, FEWEST_DAYS) ??
    fitOf(new Map(tailProbabilities.map((p) => [p, fitLevel(sample, p)]))),
  diagnose: ({ sample, start }, _fit, { tailProbabilities }) => [pathPlot(sample, start, tailProbabilities)],
};
