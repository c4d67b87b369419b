import type { Law } from '../law.ts';

/** A continuous law with a density. Every function takes any real number, inside the support or not. */
export interface Distribution extends Law {
  logPdf(x: number): number;
  /** 1 − cdf, accurate far into the upper tail. */
  survival(x: number): number;
  /** The ends of the support. */
  lower: number;
  upper: number;
  /** Roughly where the mass lies and how wide it is, smooth in the shapes. Searches measure from them. */
  centre: number;
  spread: number;
  /**
   * The textbook's standard variable is origin + unit·x. Working near the mass and not from a distant
   * threshold keeps the digits as a shape runs to infinity.
   */
  origin: number;
  unit: number;
}

/** The distribution of location + scale·X. */
export function placed(standard: Distribution, location: number, scale: number): Distribution {
  const logScale = Math.log(scale);
  const outward = (z: number) => location + scale * z;
  return {
    logPdf: (x) => standard.logPdf((x - location) / scale) - logScale,
    cdf: (x) => standard.cdf((x - location) / scale),
    survival: (x) => standard.survival((x - location) / scale),
    quantile: (p) => outward(standard.quantile(p)),
    tailMean: (p) => outward(standard.tailMean(p)),
    lower: outward(standard.lower),
    upper: outward(standard.upper),
    centre: outward(standard.centre),
    spread: scale * standard.spread,
    origin: standard.origin - (standard.unit * location) / scale,
    unit: standard.unit / scale,
  };
}
