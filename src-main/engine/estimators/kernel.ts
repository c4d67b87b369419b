import type { OptionSpec } from '#shared/domain/methods.ts';
import type { Estimator } from '../estimator.ts';
import type { Law } from '../law.ts';
import { findRoot } from '../math/roots.ts';
import { choiceOption } from '../options.ts';
import { unavailable } from '../outcome.ts';
import { countAtMost, interpolatedQuantile, tailCount } from '../sample.ts';
import { KERNEL_SHAPES, type KernelShape } from './kernel-shapes.ts';
import { thinTailNotes, unfitSample } from './requirements.ts';
import { smoothingPlot } from './smoothing-plot.ts';

const SHAPE = {
  key: 'kernel.shape',
  label: 'Kernel shape',
  help: 'The bump that each day is spread into. All are scaled to the same standard deviation, so the choice matters little.',
  type: 'choice',
  choices: ['epanechnikov', 'biweight', 'triweight', 'triangular', 'normal', 'uniform'],
  default: 'epanechnikov',
} as const satisfies OptionSpec;

/** The equal mixture of one kernel on each value; `bandwidth` is the kernel's standard deviation. */
function kernelLaw(sorted: Float64Array, shape: KernelShape, bandwidth: number): Law {
  const n = sorted.length;
  const unit = bandwidth / shape.sd;
  const reach = unit * shape.reach;

  /** n·F(x) − `target`. Whole counts cancel first, so that faint overlaps between kernels keep their digits. */
  function surplus(x: number, target: number): number {
    const below = countAtMost(sorted, x);
    let spill = 0;
    for (let i = below; i < n && sorted[i] - x < reach; i++) spill += shape.tail((sorted[i] - x) / unit);
    for (let i = below - 1; i >= 0 && x - sorted[i] < reach; i--) spill -= shape.tail((x - sorted[i]) / unit);
    return below - target + spill;
  }

  let last = { p: NaN, x: NaN };
  /** Where F stays at p across a gap between two kernels, this is the gap's lower end. */
  function quantile(p: number): number {
    if (p !== last.p) {
      const target = tailCount(n, p);
      const centre = sorted[Math.ceil(target) - 1];
      const root = findRoot((x) => surplus(x, target), centre - reach, centre + reach, 1e-13 * bandwidth);
      last = { p, x: root ?? centre + reach };
    }
    return last.x;
  }

  return {
    quantile,
    cdf: (x) => surplus(x, 0) / n,
    tailMean(p) {
      const edge = quantile(p);
      let shortfall = 0;
      for (let i = 0; i < n && sorted[i] - edge < reach; i++) {
        const distance = Math.abs(edge - sorted[i]);
        if (sorted[i] < edge) shortfall += distance;
        if (distance < reach) shortfall += unit * shape.excess(distance / unit);
      }
      return edge - shortfall / (n * p);
    },
  };
}

export const kernel: Estimator = {
  id: 'kernel',
  label: 'Kernel-smoothed historical',
  kind: 'historical',
  assumes: 'Tomorrow is like one of the days in the window, give or take a little.',
  misleads:
    'Smoothing steadies the figure but adds no knowledge: it reaches barely past the worst day seen, and lags the market as historical simulation does.',
  options: [SHAPE],
  cost: 15,
  fit(sample, { options }) {
    const unfit = unfitSample(sample, 2);
    if (unfit) return unfit;
    const { sorted, moments } = sample;
    const n = sorted.length;
    // Silverman's rule of thumb.
    const quartileSpread = (interpolatedQuantile(sorted, 0.75) - interpolatedQuantile(sorted, 0.25)) / 1.34;
    if (quartileSpread <= 1e-11 * moments.sd) {
      return unavailable(
        'The middle half of the days have the same P&L, which leaves no width to smooth by.',
      );
    }
    const bandwidth = 0.9 * Math.min(moments.sd, quartileSpread) * n ** -0.2;
    const shape = choiceOption(options, SHAPE);
    return {
      law: kernelLaw(sorted, KERNEL_SHAPES[shape], bandwidth),
      params: { shape, bandwidth },
      warnings: [],
      notesAt: (p) => thinTailNotes(n, p),
    };
  },
  diagnose: ({ sorted }, { law }, { tailProbabilities }) => [smoothingPlot(sorted, law, tailProbabilities)],
};
