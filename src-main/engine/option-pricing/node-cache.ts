/** Readying a slice's integral costs as much as a few nodes, so neighbours are worked out, and kept, together. */
export const RUN_LENGTH = 4;

/** An entry is its slice, the first node of its run, and the run's values. */
const ENTRY = 2 + RUN_LENGTH;
/** A run may stand in either entry of its bucket. The one that was written last comes first. */
const BUCKET = 2 * ENTRY;
const FEWEST_BUCKETS = 4;
const MOST_BUCKETS = 512;
/** No run begins here. */
const FREE = 1;

/** The first node of the run that holds this one. */
export const runOf = (node: number) => node & -RUN_LENGTH;

/**
 * The latest runs of nodes, by their slice and their first node. The far scenarios of a backtest drift from day to
 * day, so to keep every node would take gigabytes for a large book, mostly for nodes that are not read again.
 */
export class NodeCache {
  #words = new Int32Array(FEWEST_BUCKETS * BUCKET).fill(FREE);
  #values = new Float32Array(this.#words.buffer);
  #buckets = FEWEST_BUCKETS;
  #written = 0;

  /** NaN where the node is not known, or no longer. */
  get(slice: number, node: number): number {
    const words = this.#words;
    const first = runOf(node);
    const bucket = this.#bucketOf(slice, first);
    for (let entry = bucket; entry < bucket + BUCKET; entry += ENTRY)
      if (words[entry] === slice && words[entry + 1] === first) return this.#values[entry + 2 + node - first];
    return NaN;
  }

  set(slice: number, first: number, run: Float32Array): void {
    if (++this.#written > this.#buckets && this.#buckets < MOST_BUCKETS) this.#grow();
    this.#write(slice, first, run);
  }

  #write(slice: number, first: number, run: Float32Array): void {
    const entry = this.#bucketOf(slice, first);
    this.#words.copyWithin(entry + ENTRY, entry, entry + ENTRY);
    this.#words[entry] = slice;
    this.#words[entry + 1] = first;
    this.#values.set(run, entry + 2);
  }

  /** Fibonacci hashing spreads the neighbours along every axis evenly. */
  #bucketOf(slice: number, first: number): number {
    const hash = Math.imul(Math.imul(slice, 8191) + first / RUN_LENGTH, 0x9e3779b1);
    return BUCKET * (((hash >>> 16) * this.#buckets) >>> 16);
  }

  #grow(): void {
    const [words, values] = [this.#words, this.#values];
    this.#buckets *= 2;
    this.#words = new Int32Array(this.#buckets * BUCKET).fill(FREE);
    this.#values = new Float32Array(this.#words.buffer);
    for (let entry = words.length - ENTRY; entry >= 0; entry -= ENTRY)
      if (words[entry + 1] !== FREE)
        this.#write(words[entry], words[entry + 1], values.subarray(entry + 2, entry + ENTRY));
  }
}
