import { findRoot } from '../math/roots.ts';

export const PARETO_SHAPE = { min: -0.5, max: 1.5 };

export interface ParetoFit {
  shape: number;
  scale: number;
  logLikelihood: number;
}

/** In ln(1 + τ): fine enough to separate the maxima that a small sample can have. */
const SCAN_STEP = 0.25;
const SCAN_END = 60;
/** Factors between logarithms: 8 of at most e⁶⁰ cannot overflow. */
const BLOCK = 8;

/**
 * The likelihood of excesses scaled to a largest value of 1, along τ = ξ/β. For each τ the best ξ is the mean
 * of ln(1 + τy), held within its bounds (Grimshaw's reduction), which leaves a search in one dimension.
 */
class Profile {
  readonly #excesses: Float64Array;
  readonly #mean: number;
  /** Of the τ last given to `score`. */
  logSum = 0;
  shape = 0;

  constructor(excesses: Float64Array) {
    this.#excesses = excesses;
    this.#mean = excesses.reduce((sum, y) => sum + y, 0) / excesses.length;
  }

  /** The derivative in τ. */
  score(tau: number): number {
    const excesses = this.#excesses;
    const k = excesses.length;
    if (Math.abs(tau) < 1e-7) {
      this.logSum = this.shape = 0;
      return excesses.reduce((sum, y) => sum + y * (y / (2 * this.#mean) - 1), 0);
    }
    let logSum = 0;
    let slope = 0;
    for (let start = 0; start < k; start += BLOCK) {
      // The product less 1, which keeps its digits where τ is small.
      let growth = 0;
      let product = 1;
      for (let i = start, end = Math.min(k, start + BLOCK); i < end; i++) {
        const term = tau * excesses[i];
        growth += term * product;
        product *= 1 + term;
        slope += excesses[i] / (1 + term);
      }
      logSum += product < 0.5 ? Math.log(product) : Math.log1p(growth);
    }
    this.logSum = logSum;
    this.shape = Math.min(PARETO_SHAPE.max, Math.max(PARETO_SHAPE.min, logSum / k));
    return k / tau - (1 + 1 / this.shape) * slope;
  }

  fitAt(tau: number): ParetoFit {
    this.score(tau);
    const { shape, logSum } = this;
    const k = this.#excesses.length;
    const scale = shape === 0 ? this.#mean : shape / tau;
    const logLikelihood = -k * Math.log(scale) - (shape === 0 ? k : (1 + 1 / shape) * logSum);
    return { shape, scale, logLikelihood };
  }
}

/**
 * The generalized Pareto law of highest likelihood, by a scan of the whole range of τ for local maxima.
 * Null where so many excesses are 0 that the likelihood grows without bound as the scale shrinks.
 */
export function fitPareto(excesses: Float64Array): ParetoFit | null {
  const k = excesses.length;
  const largest = excesses.reduce((most, y) => Math.max(most, y), 0);
  if (largest === 0) return null;
  const profile = new Profile(excesses.map((y) => y / largest));
  const scoreAt = (position: number) => profile.score(Math.expm1(position));

  let best: ParetoFit | null = null;
  let rising = true;
  // The score is positive wherever 1 + τ < 1/(k + 1), and once negative at the largest shape it stays so.
  for (let position = -Math.log(k + 2) + SCAN_STEP; position < SCAN_END; position += SCAN_STEP) {
    const score = scoreAt(position);
    const finished = score <= 0 && profile.shape === PARETO_SHAPE.max;
    const peak = rising && score <= 0 ? findRoot(scoreAt, position - SCAN_STEP, position, 1e-12) : null;
    if (peak !== null) {
      const fit = profile.fitAt(Math.expm1(peak));
      if (!best || fit.logLikelihood > best.logLikelihood) best = fit;
    }
    rising = score > 0;
    if (finished && best) {
      const logLikelihood = best.logLikelihood - k * Math.log(largest);
      return { shape: best.shape, scale: best.scale * largest, logLikelihood };
    }
  }
  return null;
}
