import { integrate } from '../../math/quadrature.ts';
import { solveByNewton } from '../../math/roots.ts';
import type { Distribution } from '../../fitting/distribution.ts';

/** The functions are called only inside the support, and with p strictly between 0 and 1. */
export interface Definition
  extends
    Pick<Distribution, 'logPdf' | 'cdf' | 'survival'>,
    Partial<Omit<Distribution, 'logPdf' | 'cdf' | 'survival'>> {
  /** The power by which the left tail's probability falls. At 1 or below the tail mean diverges. */
  lowerTailIndex?: number;
}

/** Newton's method on the logarithm of the nearer tail, which keeps the digits of a small probability. */
function invertCdf(law: Distribution, p: number): number {
  const side = p <= 0.5 ? 1 : -1;
  const target = Math.min(p, 1 - p);
  const excess = (x: number): [number, number] => {
    const tail = side > 0 ? law.cdf(x) : law.survival(x);
    return [side * Math.log(tail / target), Math.exp(law.logPdf(x)) / tail];
  };
  return solveByNewton(excess, law.centre, law.spread, law.lower, law.upper);
}

/** So far out, in logarithms of the tail's width, that any tail left is a pure power. */
const FARTHEST = 30;

/** By parts, the tail mean is q − (1/p)∫F up to the quantile q. The integral runs over the log-distance from q. */
function integrateTail(law: Distribution, p: number, tailIndex: number): number {
  const edge = law.quantile(p);
  const width = edge - law.quantile(p / 2);
  if (!(width > 0)) return edge;
  const area = (distance: number) => law.cdf(edge - width * Math.expm1(distance)) * Math.exp(distance);
  const end = Math.min(FARTHEST, Math.log1p((edge - law.lower) / width));
  const beyond = end === FARTHEST ? area(end) / (tailIndex - 1) : 0;
  return edge - (width * (integrate(area, 0, end, 1e-9) + beyond)) / p;
}

/** Completes a definition, with numerical routines where it gives no quantile or tail mean. */
export function defineDistribution(definition: Definition): Distribution {
  const { logPdf, cdf, survival, quantile, tailMean } = definition;
  const { lower = -Infinity, upper = Infinity, lowerTailIndex = Infinity } = definition;
  const { centre = 0, spread = 1, origin = 0, unit = 1 } = definition;
  const bounded = lower > -Infinity || upper < Infinity;
  const law: Distribution = {
    logPdf: bounded ? (x) => (x < lower || x > upper ? -Infinity : logPdf(x)) : logPdf,
    cdf: (x) => (x <= lower ? 0 : x >= upper ? 1 : cdf(x)),
    survival: (x) => (x <= lower ? 1 : x >= upper ? 0 : survival(x)),
    quantile: (p) => (p <= 0 ? lower : p >= 1 ? upper : (quantile?.(p) ?? invertCdf(law, p))),
    tailMean: (p) =>
      lowerTailIndex <= 1 ? -Infinity : (tailMean?.(p) ?? integrateTail(law, p, lowerTailIndex)),
    lower,
    upper,
    centre,
    spread,
    origin,
    unit,
  };
  return law;
}

/** From the left half of a distribution that is symmetric about 0: `cdf` gets x ≤ 0, the others p ≤ ½. */
export function defineSymmetric(half: Omit<Definition, 'survival'>): Distribution {
  const { quantile, tailMean } = half;
  const cdf = (x: number) => (x <= 0 ? half.cdf(x) : 1 - half.cdf(-x));
  return defineDistribution({
    ...half,
    cdf,
    survival: (x) => cdf(-x),
    quantile: quantile && ((p) => (p <= 0.5 ? quantile(p) : -quantile(1 - p))),
    tailMean: tailMean && ((p) => (p <= 0.5 ? tailMean(p) : p >= 1 ? 0 : ((1 - p) * tailMean(1 - p)) / p)),
  });
}
