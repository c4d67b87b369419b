/** A row's entry in the directory: its key, its first node, how many it has room for, and where they start. */
const KEY = 0;
const FIRST = 1;
const LENGTH = 2;
const START = 3;
const ENTRY = 4;
const NO_KEY = 2 ** 30 - 1;
/** A row grows by whole multiples of this, and up to a limit. A node that would pass it is not kept. */
const GRAIN = 8;
const LONGEST_ROW = 2048;
/** The values are given this many times the room that they need. */
const SLACK = 1.4;

/** A free entry is a row of no length. */
function emptyDirectory(entries: number): Int32Array {
  const directory = new Int32Array(ENTRY * entries);
  for (let entry = 0; entry < directory.length; entry += ENTRY) directory[entry + KEY] = NO_KEY;
  return directory;
}

function entryOf(directory: Int32Array, key: number): number {
  const mask = directory.length - 1;
  let entry = (key << 2) & mask;
  while (directory[entry] !== key && directory[entry] !== NO_KEY) entry = (entry + ENTRY) & mask;
  return entry;
}

/** Where a node stands among the values, or −1. */
function placeOf(directory: Int32Array, key: number, node: number): number {
  const entry = entryOf(directory, key);
  const offset = (node - directory[entry + FIRST]) | 0;
  return offset >= 0 && offset < directory[entry + LENGTH] ? (directory[entry + START] + offset) | 0 : -1;
}

/**
 * Numbers by the key of a row and the index of a node, in two flat arrays, because a large book has
 * tens of millions of them. Each row has room for one run of nodes. An unknown node is NaN.
 */
export class NodeStore {
  /** A hash table with linear probing, at most half full. */
  #directory = emptyDirectory(8);
  #rows = 0;
  #values = new Float32Array(0);
  #used = 0;

  /** Writes this node and the next. */
  readPair(pair: Float32Array, key: number, node: number): void {
    const directory = this.#directory;
    const entry = entryOf(directory, key);
    const offset = node - directory[entry + FIRST];
    const [length, place] = [directory[entry + LENGTH], directory[entry + START] + offset];
    pair[0] = offset >= 0 && offset < length ? this.#values[place] : NaN;
    pair[1] = offset >= -1 && offset + 1 < length ? this.#values[place + 1] : NaN;
  }

  set(key: number, node: number, value: number): void {
    if (placeOf(this.#directory, key, node) < 0) this.#makeRoom(key, node);
    const place = placeOf(this.#directory, key, node);
    if (place >= 0) this.#values[place] = value;
  }

  /** Moves the row to the end of the values, with room for the node. */
  #makeRoom(key: number, node: number): void {
    const grain = GRAIN * Math.floor(node / GRAIN);
    if (this.#directory[entryOf(this.#directory, key) + KEY] !== key) this.#addRow(key, grain);
    const entry = entryOf(this.#directory, key);
    const directory = this.#directory;
    const [first, length] = [directory[entry + FIRST], directory[entry + LENGTH]];
    const newFirst = Math.min(first, grain);
    const newLength = Math.max(first + length, grain + GRAIN) - newFirst;
    if (newLength > LONGEST_ROW) return;
    if (this.#used + newLength > this.#values.length) this.#compact(newLength);
    const start = directory[entry + START];
    this.#values.copyWithin(this.#used + first - newFirst, start, start + length);
    directory[entry + FIRST] = newFirst;
    directory[entry + LENGTH] = newLength;
    directory[entry + START] = this.#used;
    this.#used += newLength;
  }

  #addRow(key: number, first: number): void {
    const old = this.#directory;
    if (2 * ENTRY * ++this.#rows > old.length) {
      this.#directory = emptyDirectory((2 * old.length) / ENTRY);
      for (let entry = 0; entry < old.length; entry += ENTRY)
        if (old[entry + KEY] !== NO_KEY)
          this.#directory.set(old.subarray(entry, entry + ENTRY), entryOf(this.#directory, old[entry + KEY]));
    }
    this.#directory.set([key, first, 0, 0], entryOf(this.#directory, key));
  }

  /** Drops the places that rows have left, and makes room for at least `spare` more nodes. */
  #compact(spare: number): void {
    const [directory, old] = [this.#directory, this.#values];
    let needed = spare;
    for (let entry = 0; entry < directory.length; entry += ENTRY)
      if (directory[entry + KEY] !== NO_KEY) needed += directory[entry + LENGTH];
    this.#values = new Float32Array(Math.ceil(SLACK * needed)).fill(NaN);
    this.#used = 0;
    for (let entry = 0; entry < directory.length; entry += ENTRY) {
      if (directory[entry + KEY] === NO_KEY) continue;
      const [start, length] = [directory[entry + START], directory[entry + LENGTH]];
      for (let node = 0; node < length; node++) this.#values[this.#used + node] = old[start + node];
      directory[entry + START] = this.#used;
      this.#used += length;
    }
  }
}
