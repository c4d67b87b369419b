const DEGREE = 16;
const COSINES = Float64Array.from({ length: 2 * DEGREE }, (_, k) => Math.cos((Math.PI * k) / DEGREE));

/** A function's integral over an interval, to any point of it, from its Chebyshev interpolant. */
export interface Antiderivative {
  /** From the interval's lower end to x. */
  upTo(x: number): number;
  total: number;
  /** Roughly the interpolant's largest error, and the least value that it passes through. */
  error: number;
  least: number;
}

/** Clenshaw's recurrence. */
function sumSeries(coefficients: Float64Array, u: number): number {
  let next = 0;
  let afterNext = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const here = coefficients[k] + 2 * u * next - afterNext;
    afterNext = next;
    next = here;
  }
  return coefficients[0] + u * next - afterNext;
}

/** The nodes include both ends, so no corner can hide beyond the outermost. */
export function antiderivative(f: (x: number) => number, lower: number, upper: number): Antiderivative {
  const half = (upper - lower) / 2;
  const values = Float64Array.from({ length: DEGREE + 1 }, (_, j) => f(lower + half * (1 + COSINES[j])));
  const series = new Float64Array(DEGREE + 3);
  for (let k = 0; k <= DEGREE; k++) {
    let sum = (values[0] + values[DEGREE] * (k % 2 === 0 ? 1 : -1)) / 2;
    for (let j = 1; j < DEGREE; j++) sum += values[j] * COSINES[(j * k) % (2 * DEGREE)];
    series[k] = ((k === DEGREE ? 1 : 2) * sum) / DEGREE;
  }
  const integral = new Float64Array(DEGREE + 2);
  for (let k = 1; k < integral.length; k++) integral[k] = (half * (series[k - 1] - series[k + 1])) / (2 * k);
  integral[0] = -sumSeries(integral, -1);
  return {
    upTo: (x) => sumSeries(integral, (x - lower) / half - 1),
    total: sumSeries(integral, 1),
    error: Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE]),
    least: Math.min(...values),
  };
}
