import { estimateByLikelihood } from '../../fitting/estimate.ts';
import { isUnavailable } from '../../outcome.ts';
import type { Family, Solver } from '../../fitting/family.ts';
import { inverseRootShape } from '../../fitting/shape.ts';
import { exponential } from './exponential.ts';
import { gammaDistribution, gammaFamily } from './gamma.ts';

const WHOLE_SHAPES_TRIED = [Math.floor, Math.ceil];

/** The gamma family with its shape held. At 1 it is the exponential, whose floor is the worst observation. */
function withShape(k: number): Family {
  return { ...gammaFamily, shapes: [], standard: () => gammaDistribution(k), fitting: { starts: [[]] } };
}

/** The better of the whole numbers either side of the gamma's shape. */
const bestWholeShape: Solver = (data) => {
  const free = estimateByLikelihood(gammaFamily, data);
  if (isUnavailable(free)) return free;
  const wholes = new Set(WHOLE_SHAPES_TRIED.map((round) => Math.max(1, round(free.shapes[0]))));
  const fits = [...wholes].map((k) => {
    const fit = estimateByLikelihood(k === 1 ? exponential : withShape(k), data);
    if (isUnavailable(fit)) return fit;
    return { ...fit, location: k === 1 ? fit.location + fit.scale : fit.location, shapes: [k] };
  });
  return fits.reduce((best, next) =>
    isUnavailable(best) || (!isUnavailable(next) && next.logLikelihood > best.logLikelihood) ? next : best,
  );
};

export const erlang: Family = {
  id: 'erlang',
  label: 'Erlang',
  group: 'one-sided',
  assumes: 'A gamma distribution whose shape is a whole number: losses stop at a fixed floor.',
  misleads:
    'Its long tail is on the side of gains: on market returns it ends up close to the bell curve and understates large losses.',
  shapes: [inverseRootShape('k', 1, 1e8)],
  standard: ([k]) => gammaDistribution(k),
  fitting: bestWholeShape,
};
