import type { Law } from '../law.ts';
import { findRoot } from '../math/roots.ts';
import { quadraticRootsBetween } from './normal-cubic.ts';
import type { NaturalSpline } from './smoothing-spline.ts';

/** One interval of a spline, as a cubic in the distance t from its left knot. */
class Segment {
  readonly #spline: NaturalSpline;
  start = 0;
  width = 0;
  #value = 0;
  #slope = 0;
  #quadratic = 0;
  #cubic = 0;

  constructor(spline: NaturalSpline) {
    this.#spline = spline;
  }

  moveTo(index: number): void {
    const { knots, values, curvatures } = this.#spline;
    const width = knots[index + 1] - knots[index];
    this.start = knots[index];
    this.width = width;
    this.#value = values[index];
    this.#slope =
      (values[index + 1] - values[index]) / width -
      (width * (2 * curvatures[index] + curvatures[index + 1])) / 6;
    this.#quadratic = curvatures[index] / 2;
    this.#cubic = (curvatures[index + 1] - curvatures[index]) / (6 * width);
  }

  at(t: number): number {
    return this.#value + t * (this.#slope + t * (this.#quadratic + t * this.#cubic));
  }

  /** The integral from 0 to t. */
  area(t: number): number {
    return t * (this.#value + t * (this.#slope / 2 + t * (this.#quadratic / 3 + (t * this.#cubic) / 4)));
  }

  /** The end of the monotone stretch that begins at t. */
  nextTurn(t: number): number {
    const { width } = this;
    if (this.#slope > width * (2 * Math.abs(this.#quadratic) + 3 * width * Math.abs(this.#cubic)))
      return width;
    return quadraticRootsBetween(3 * this.#cubic, 2 * this.#quadratic, this.#slope, t, width).at(0) ?? width;
  }

  crossing(level: number, from: number, to: number): number {
    return findRoot((t) => this.at(t) - level, from, to, 1e-15 * this.width) ?? from;
  }
}

/**
 * A smoothing spline may dip, or start below 0. The distribution function is its running maximum, from 0 up:
 * so the quantile is the first crossing of p. What the spline leaves over at either end stands on that end.
 */
export function splineLaw(spline: NaturalSpline): Law {
  const { knots, values } = spline;
  const last = knots.length - 1;
  const segment = new Segment(spline);

  /** The first crossing of p, and the area under the distribution function up to it. */
  function climb(p: number): { x: number; area: number } {
    let level = Math.max(0, values[0]);
    let area = 0;
    if (level >= p) return { x: knots[0], area };
    for (let index = 0; index < last; index++) {
      segment.moveTo(index);
      for (let from = 0, to; from < segment.width; from = to) {
        to = segment.nextTurn(from);
        const top = segment.at(to);
        if (top <= level) {
          area += level * (to - from);
          continue;
        }
        const emerges = segment.at(from) < level ? segment.crossing(level, from, to) : from;
        const end = top >= p ? segment.crossing(p, emerges, to) : to;
        area += level * (emerges - from) + segment.area(end) - segment.area(emerges);
        if (top >= p) return { x: segment.start + end, area };
        level = top;
      }
    }
    return { x: knots[last], area };
  }

  return {
    quantile: (p) => climb(p).x,
    cdf(x) {
      if (x < knots[0]) return 0;
      if (x >= knots[last]) return 1;
      let level = Math.max(0, values[0]);
      for (let index = 0; knots[index] < x; index++) {
        segment.moveTo(index);
        const end = Math.min(segment.width, x - segment.start);
        for (let t = 0; t < end;) {
          t = Math.min(end, segment.nextTurn(t));
          level = Math.max(level, segment.at(t));
        }
      }
      return Math.min(1, level);
    },
    tailMean(p) {
      const { x, area } = climb(p);
      return x - area / p;
    },
  };
}
