import type { Distribution } from '../../fitting/distribution.ts';
import { defineDistribution, type Definition } from './define.ts';

/** An increasing change of variable between x and the base distribution's y. */
export interface Transform extends Partial<Definition> {
  toBase(x: number): number;
  fromBase(y: number): number;
  /** ln dy/dx. */
  logSlope(x: number, y: number): number;
}

export function transformed(
  base: Distribution,
  { toBase, fromBase, logSlope, ...known }: Transform,
): Distribution {
  const centre = fromBase(base.centre);
  return defineDistribution({
    logPdf(x) {
      const y = toBase(x);
      return Number.isFinite(y) ? base.logPdf(y) + logSlope(x, y) : -Infinity;
    },
    cdf: (x) => base.cdf(toBase(x)),
    survival: (x) => base.survival(toBase(x)),
    quantile: (p) => fromBase(base.quantile(p)),
    centre,
    spread: base.spread * Math.exp(-logSlope(centre, base.centre)),
    ...known,
  });
}

/** The positive variable factor·exp(Y/power), measured from its centre and in units of it. */
export function exponentiated(base: Distribution, power: number, factor = 1): Distribution {
  const { centre } = base;
  const logPower = Math.log(power);
  const unit = factor * Math.exp(centre / power);
  return transformed(base, {
    toBase: (x) => centre + power * Math.log1p(x),
    fromBase: (y) => Math.expm1((y - centre) / power),
    logSlope: (_, y) => logPower - (y - centre) / power,
    lower: -1,
    origin: unit,
    unit,
  });
}

/** (exp(ξ·Y) − 1)/ξ, which turns an exponential tail into a power tail on one side and an end on the other. */
export function generalized(base: Distribution, xi: number, known: Partial<Definition> = {}): Distribution {
  if (xi === 0) return base;
  const fromBase = (y: number) => Math.expm1(xi * y) / xi;
  return transformed(base, {
    toBase: (x) => Math.log1p(xi * x) / xi,
    fromBase,
    logSlope: (_, y) => -xi * y,
    lower: fromBase(base.lower),
    upper: fromBase(base.upper),
    ...known,
  });
}

/** The distribution of −Y, for a Y whose right tail is light. */
export function reflected(base: Distribution): Distribution {
  return defineDistribution({
    logPdf: (x) => base.logPdf(-x),
    cdf: (x) => base.survival(-x),
    survival: (x) => base.cdf(-x),
    lower: -base.upper,
    upper: -base.lower,
    centre: -base.centre,
    spread: base.spread,
  });
}
