import { SIGNIFICANCE } from '#shared/domain/backtest.ts';
import { logGamma } from '../math/special.ts';

/** Masses within this ratio count as equal, as in R's binom.test and SciPy's binomtest. */
const TIE = 1 + 1e-7;

/** The exact law of the number of exceptions that a right model has in `size` days. */
export class CountLaw {
  readonly #masses: Float64Array;
  #accepted: [number, number] | null = null;

  constructor(size: number, p: number) {
    const logFactorials = Float64Array.from({ length: size + 1 }, (_, count) => logGamma(count + 1));
    this.#masses = logFactorials.map((logFactorial, count) => {
      const logWays = logFactorials[size] - logFactorial - logFactorials[size - count];
      return Math.exp(logWays + count * Math.log(p) + (size - count) * Math.log1p(-p));
    });
  }

  probabilityThat(holds: (count: number) => boolean): number {
    let sum = 0;
    for (let count = 0; count < this.#masses.length; count++) {
      if (this.#masses[count] > 0 && holds(count)) sum += this.#masses[count];
    }
    return Math.min(1, sum);
  }

  atMost(count: number): number {
    return this.probabilityThat((other) => other <= count);
  }

  /** The probability of a count that is no likelier than this one. */
  twoSidedPValue(count: number): number {
    return this.probabilityThat((other) => this.#masses[other] <= this.#masses[count] * TIE);
  }

  /** The fewest and the most exceptions that the exact two-sided test accepts. */
  get accepted(): [number, number] {
    return (this.#accepted ??= this.#findAccepted());
  }

  #findAccepted(): [number, number] {
    const masses = this.#masses;
    const mode = masses.reduce((best, mass, count) => (mass > masses[best] ? count : best), 0);
    const accepts = (count: number) =>
      count >= 0 && count < masses.length && this.twoSidedPValue(count) >= SIGNIFICANCE;
    let [fewest, most] = [mode, mode];
    while (accepts(fewest - 1)) fewest--;
    while (accepts(most + 1)) most++;
    return [fewest, most];
  }
}
