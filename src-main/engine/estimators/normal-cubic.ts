import type { Law } from '../law.ts';
import { normalCdf, normalPdf, normalQuantile } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';

/** g(z) = linear·z + quadratic·(z² − 1) + cubic·(z³ − 3z). In this Hermite form g(Z) has mean 0. */
export interface NormalCubic {
  linear: number;
  quadratic: number;
  cubic: number;
}

/** The normal law has no representable probability beyond. */
const REACH = 38;

export function cornishFisherCubic(skewness: number, excessKurtosis: number): NormalCubic {
  return {
    linear: 1 - skewness ** 2 / 36,
    quadratic: skewness / 6,
    cubic: excessKurtosis / 24 - skewness ** 2 / 18,
  };
}

/** g′(z) = 3·cubic·z² + 2·quadratic·z + linear − 3·cubic is nowhere negative. */
export function isIncreasing({ linear, quadratic, cubic }: NormalCubic): boolean {
  return cubic >= 0 && linear >= 3 * cubic && quadratic ** 2 <= 3 * cubic * (linear - 3 * cubic);
}

/** The roots of a·x² + b·x + c strictly between two bounds, ascending. Stable as a nears 0. */
export function quadraticRootsBetween(a: number, b: number, c: number, from: number, to: number): number[] {
  const discriminant = b * b - 4 * a * c;
  if (discriminant <= 0) return [];
  const pivot = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return [pivot / a, c / pivot].filter((root) => root > from && root < to).sort((x, y) => x - y);
}

/**
 * The quantile is g(z_p) whether or not g increases, as the Cornish-Fisher formula has it; the distribution
 * function is that of g(Z). They are inverses only for an increasing g.
 */
export function normalCubicLaw({ linear, quadratic, cubic }: NormalCubic): Law {
  const g = (z: number) => linear * z + quadratic * (z * z - 1) + cubic * z * (z * z - 3);
  return {
    quantile: (p) => g(normalQuantile(p)),
    cdf(x) {
      const turns = quadraticRootsBetween(3 * cubic, 2 * quadratic, linear - 3 * cubic, -REACH, REACH);
      const edges = [-REACH, ...turns, REACH];
      let probability = 0;
      for (let piece = 1; piece < edges.length; piece++) {
        const [from, to] = [edges[piece - 1], edges[piece]];
        const crossing = findRoot((z) => g(z) - x, from, to, 1e-14) ?? from;
        if (g(from) <= x) probability += normalCdf(crossing) - normalCdf(from);
        if (g(to) <= x) probability += normalCdf(to) - normalCdf(crossing);
      }
      return Math.min(1, probability);
    },
    tailMean(p) {
      const z = normalQuantile(p);
      return (-normalPdf(z) * (linear + quadratic * z + cubic * (z * z - 1))) / p;
    },
  };
}
