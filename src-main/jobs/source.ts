import { randomUUID } from 'node:crypto';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Book } from '#shared/domain/book.ts';
import { allSeries, type Series } from '#shared/domain/market.ts';
import type { StoredBookAddress } from '../store/address.ts';

/**
 * Where a task finds its book. In the app a worker reads it from the store itself, so that prices never
 * pass through the main process. `revision` changes with the content, and keys the workers' caches.
 */
export type BookSource = StoredBookAddress | { revision: string; book: Book };

type ArrayKind<T> = {
  BYTES_PER_ELEMENT: number;
  new (buffer: SharedArrayBuffer, from: number, length: number): T;
};

/** Moves one field of every series into a single shared buffer. Series that share an array still do. */
function shareInPlace<Key extends keyof Series>(all: Series[], key: Key, Kind: ArrayKind<Series[Key]>): void {
  const distinct = new Set(all.map((series) => series[key]));
  const buffer = new SharedArrayBuffer([...distinct].reduce((sum, array) => sum + array.byteLength, 0));
  const shared = new Map<Series[Key], Series[Key]>();
  let used = 0;
  for (const series of all) {
    const array = series[key];
    let copy = shared.get(array);
    if (!copy) {
      copy = new Kind(buffer, used, array.length);
      copy.set(array);
      shared.set(array, copy);
      used += array.byteLength;
    }
    series[key] = copy;
  }
}

const MANY_VALUES = 5e6;

function spareMemory(): void {
  // The files' bytes and cells take three times the room of their prices. A thread that only waits would never free them.
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  // V8 lets a thread's heap double or more between collections, and keeps the pages afterwards.
  setFlagsFromString('--heap-growing-percent=25');
}

/**
 * For worker threads. The book's series keep their content but move into shared memory, because each
 * thread would otherwise get a copy: 100 MB for a book of 5,000 shares.
 */
export function memorySource(book: Book): BookSource {
  const all = allSeries(book.market);
  shareInPlace(all, 'days', Int32Array);
  shareInPlace(all, 'values', Float64Array);
  if (all.reduce((count, { values }) => count + values.length, 0) > MANY_VALUES) spareMemory();
  return { revision: randomUUID(), book };
}
