import { NODES, type Boundary, type PutInputs } from './exercise-boundary.ts';

/** A boundary's top, and then its squares. */
const NUMBERS = 1 + NODES.length;
const SLACK = 1.4;

/** Solved boundaries by a key, in one flat array, because a large book has half a million of them. */
export class BoundaryStore {
  readonly #places = new Map<number, number>();
  #numbers = new Float64Array(0);

  get size(): number {
    return this.#places.size;
  }

  /** `inputs` are those that it was solved for. */
  get(key: number, { years, volatility, rate, yield: earned }: PutInputs): Boundary | null {
    const place = this.#places.get(key);
    if (place === undefined) return null;
    const squares = new Array<number>(NODES.length);
    for (let node = 0; node < squares.length; node++) squares[node] = this.#numbers[place + 1 + node];
    return { years, volatility, rate, yield: earned, top: this.#numbers[place], squares };
  }

  /** The key must be new. */
  add(key: number, boundary: Boundary): Boundary {
    const place = NUMBERS * this.size;
    if (place + NUMBERS > this.#numbers.length) {
      const known = this.#numbers;
      this.#numbers = new Float64Array(NUMBERS * Math.ceil(SLACK * this.size + 8));
      this.#numbers.set(known);
    }
    this.#numbers[place] = boundary.top;
    this.#numbers.set(boundary.squares, place + 1);
    this.#places.set(key, place);
    return boundary;
  }
}
