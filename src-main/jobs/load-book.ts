import type { Book } from '#shared/domain/book.ts';
import type { BookSource } from './source.ts';

let cached: { revision: string; book: Book } | null = null;

/** For tasks. The book is shared with later tasks, so it must not be changed. */
export async function loadBook(source: BookSource): Promise<Book> {
  if ('book' in source) return source.book;
  if (cached?.revision !== source.revision) {
    cached = null;
    const { readBook } = await import('../store/worker-access.ts');
    cached = { revision: source.revision, book: readBook(source) };
  }
  return cached.book;
}
