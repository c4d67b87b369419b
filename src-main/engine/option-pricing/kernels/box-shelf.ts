import { MOST_BOX_NODES, type PremiumBox } from '../premium-box.ts';

/** Enough for the boxes of about two thousand options. */
export const SHELF_NODES = 2 ** 24;

/** A full shelf is cleared once this many times its nodes have gone past it, so that the boxes of past books make room. */
const MOST_PASSING = 32;

/**
 * Copies of boxes in a kernel's memory, so that a box that is read on every day of a backtest is copied only once.
 * A box that finds no room is copied to the front each time.
 */
export class BoxShelf {
  readonly #nodes: Float32Array;
  #places = new WeakMap<PremiumBox, number>();
  #used = MOST_BOX_NODES;
  #passed = 0;

  constructor(nodes: Float32Array) {
    this.#nodes = nodes;
  }

  /** The byte address of a copy of the box's nodes, which holds until the next call. */
  addressOf(box: PremiumBox): number {
    return (
      this.#nodes.byteOffset + Float32Array.BYTES_PER_ELEMENT * (this.#places.get(box) ?? this.#copy(box))
    );
  }

  /** Keeps the copy, if there is one, equal to the box. */
  setNode(box: PremiumBox, node: number, premium: number): void {
    const place = this.#places.get(box);
    if (place !== undefined) this.#nodes[place + node] = premium;
  }

  #copy(box: PremiumBox): number {
    const { length } = box.nodes;
    if (this.#passed > MOST_PASSING * this.#nodes.length) {
      this.#places = new WeakMap();
      this.#used = MOST_BOX_NODES;
      this.#passed = 0;
    }
    const place = this.#used + length <= this.#nodes.length ? this.#used : 0;
    this.#nodes.set(box.nodes, place);
    if (place === 0) this.#passed += length;
    else {
      this.#places.set(box, place);
      this.#used += length;
    }
    return place;
  }
}
