import { NODES, type Boundary, type PutInputs } from './exercise-boundary.ts';

/** A boundary's top, and then its squares. */
const NUMBERS = 1 + NODES.length;
const SLACK = 1.4;

/**
 * Solved boundaries by a key. A large book has a million of them, so they stand in one flat array of single
 * precision, which is hundreds of times finer than they are solved to.
 */
export class BoundaryStore {
  readonly #places = new Map<number, number>();
  #numbers = new Float32Array(0);

  get size(): number {
    return this.#places.size;
  }

  /** `inputs` are those that it was solved for. */
  get(key: number, inputs: PutInputs): Boundary | null {
    const place = this.#places.get(key);
    return place === undefined ? null : this.#read(place, inputs);
  }

  #read(place: number, { years, volatility, rate, yield: earned }: PutInputs): Boundary {
    const squares = new Array<number>(NODES.length);
    for (let node = 0; node < squares.length; node++) squares[node] = this.#numbers[place + 1 + node];
    return { years, volatility, rate, yield: earned, top: this.#numbers[place], squares };
  }

  /** The key must be new. It gives the boundary as it was kept, so that no price depends on whether it was known. */
  add(key: number, boundary: Boundary): Boundary {
    const place = NUMBERS * this.size;
    if (place + NUMBERS > this.#numbers.length) {
      const known = this.#numbers;
      this.#numbers = new Float32Array(NUMBERS * Math.ceil(SLACK * this.size + 8));
      this.#numbers.set(known);
    }
    this.#numbers[place] = boundary.top;
    this.#numbers.set(boundary.squares, place + 1);
    this.#places.set(key, place);
    return this.#read(place, boundary);
  }
}
