type Triple = [number, number, number];

const cross = (a: Triple, b: Triple): Triple => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const dot = (a: Triple, b: Triple) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const times = (a: Triple, factor: number): Triple => [a[0] * factor, a[1] * factor, a[2] * factor];

const MOST_PIVOTS = 500;

export interface QuantileFit {
  coefficients: Triple;
  /** The sum of the check function over the days. */
  loss: number;
  converged: boolean;
}

/**
 * Linear quantile regression on three regressors of about unit size, with no coefficient negative. The minimum
 * lies where three rows fit exactly, and the simplex method walks there from the rows of the last solution.
 * Each bound is one more row, which costs nothing on its allowed side and more than any gain on the other.
 */
export class QuantileRegression {
  /** The caller fills the first `days` entries of these before each `solve`. */
  readonly regressors: [Float64Array, Float64Array, Float64Array];
  readonly response: Float64Array;
  readonly #days: number;
  readonly #costAbove: Float64Array;
  readonly #costBelow: Float64Array;
  readonly #residuals: Float64Array;
  readonly #distances: Float64Array;
  readonly #kinks: Float64Array;
  readonly #candidates: Int32Array;
  #basis: Triple;

  /** The response is to exceed the fit on a share `p` of the days. */
  constructor(days: number, p: number) {
    const column = () => new Float64Array(days + 3);
    this.#days = days;
    this.regressors = [column(), column(), column()];
    this.regressors.forEach((regressor, j) => (regressor[days + j] = 1));
    this.response = column();
    this.#costAbove = column()
      .fill(1 - p)
      .fill(100 * days, days);
    this.#costBelow = column().fill(p, 0, days);
    this.#residuals = column();
    this.#distances = column();
    this.#kinks = column();
    this.#candidates = new Int32Array(days + 3);
    this.#basis = [days, days + 1, days + 2];
  }

  solve(): QuantileFit {
    for (let pivots = 0; ; pivots++) {
      const edges = this.#edges();
      const targets = this.#basis.map((row) => this.response[row]) as Triple;
      const coefficients = [0, 1, 2].map((j) =>
        dot(targets, [edges[0][j], edges[1][j], edges[2][j]]),
      ) as Triple;
      const { loss, gradient } = this.#evaluate(coefficients);

      let steepest = { slope: -1e-10, place: -1, sign: 0 };
      this.#basis.forEach((row, place) => {
        const along = dot(gradient, edges[place]);
        if (along + this.#costBelow[row] < steepest.slope)
          steepest = { slope: along + this.#costBelow[row], place, sign: 1 };
        if (this.#costAbove[row] - along < steepest.slope)
          steepest = { slope: this.#costAbove[row] - along, place, sign: -1 };
      });
      if (steepest.place < 0) return { coefficients, loss, converged: true };
      const entering = this.#lowestAlong(times(edges[steepest.place], steepest.sign), steepest.slope);
      if (entering === null || pivots === MOST_PIVOTS) return { coefficients, loss, converged: false };
      this.#basis[steepest.place] = entering;
    }
  }

  /** Edge k raises the fit of the k-th basis row by 1 and leaves the other two: the columns of the inverse. */
  #edges(): [Triple, Triple, Triple] {
    const [first, second, third] = this.regressors;
    const [a, b, c] = this.#basis.map((row): Triple => [first[row], second[row], third[row]]);
    const determinant = dot(a, cross(b, c));
    if (Math.abs(determinant) < 1e-13) {
      this.#basis = [this.#days, this.#days + 1, this.#days + 2];
      return this.#edges();
    }
    return [
      times(cross(b, c), 1 / determinant),
      times(cross(c, a), 1 / determinant),
      times(cross(a, b), 1 / determinant),
    ];
  }

  /** Leaves the residuals, those of the basis at exactly 0. The gradient is that of the rows outside the basis. */
  #evaluate([c0, c1, c2]: Triple): { loss: number; gradient: Triple } {
    const [first, second, third] = this.regressors;
    const [row0, row1, row2] = this.#basis;
    const { response } = this;
    const residuals = this.#residuals;
    const above = this.#costAbove;
    const below = this.#costBelow;
    // prettier-ignore
    let loss = 0, g0 = 0, g1 = 0, g2 = 0;
    for (let i = 0; i < response.length; i++) {
      residuals[i] = 0;
      if (i === row0 || i === row1 || i === row2) continue;
      const residual = response[i] - c0 * first[i] - c1 * second[i] - c2 * third[i];
      const price = residual > 0 ? -above[i] : below[i];
      residuals[i] = residual;
      loss -= price * residual;
      g0 += price * first[i];
      g1 += price * second[i];
      g2 += price * third[i];
    }
    return { loss, gradient: [g0, g1, g2] };
  }

  /** The row at whose kink the loss stops falling along a direction: a weighted median, found by selection. */
  #lowestAlong([d0, d1, d2]: Triple, slope: number): number | null {
    const [first, second, third] = this.regressors;
    const [row0, row1, row2] = this.#basis;
    const residuals = this.#residuals;
    const distances = this.#distances;
    const kinks = this.#kinks;
    const candidates = this.#candidates;
    let count = 0;
    for (let i = 0; i < residuals.length; i++) {
      const speed = d0 * first[i] + d1 * second[i] + d2 * third[i];
      if (speed === 0 || residuals[i] > 0 !== speed > 0 || i === row0 || i === row1 || i === row2) continue;
      distances[i] = residuals[i] / speed;
      kinks[i] = (this.#costAbove[i] + this.#costBelow[i]) * Math.abs(speed);
      candidates[count++] = i;
    }
    let needed = -slope;
    let lowest: number | null = null;
    while (count > 0) {
      const pivot = candidates[count >> 1];
      const limit = distances[pivot];
      let reached = 0;
      for (let k = 0; k < count; k++) if (distances[candidates[k]] <= limit) reached += kinks[candidates[k]];
      const passed = reached >= needed;
      if (passed) lowest = pivot;
      else needed -= reached;
      let kept = 0;
      for (let k = 0; k < count; k++) {
        const distance = distances[candidates[k]];
        if (passed ? distance < limit : distance > limit) candidates[kept++] = candidates[k];
      }
      count = kept;
    }
    return lowest;
  }
}
