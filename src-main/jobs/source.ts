import { randomUUID } from 'node:crypto';
import type { Book } from '#shared/domain/book.ts';
import type { StoredBookAddress } from '../store/address.ts';

/**
 * Where a task finds its book. In the app a worker reads it from the store itself, so that prices never
 * pass through the main process. `revision` changes with the content, and keys the workers' caches.
 */
export type BookSource = StoredBookAddress | { revision: string; book: Book };

export function memorySource(book: Book): BookSource {
  return { revision: randomUUID(), book };
}
