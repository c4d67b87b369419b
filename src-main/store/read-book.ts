import type { Book } from '#shared/domain/book.ts';
import { Refusal } from '#shared/domain/findings.ts';
import { bookRevision, type StoredBookAddress } from './address.ts';
import { readDatabase } from './database.ts';
import { DATA_CHOICES } from './document-types.ts';
import { documentRepository } from './documents.ts';
import { portfolioRepository } from './portfolios.ts';
import { seriesRepository } from './series.ts';
import { snapshotRepository } from './snapshots.ts';

/** Refuses a book that has changed since its address was taken, so that no result mixes two books. */
export function readBook({ location, portfolioId, snapshot, revision }: StoredBookAddress): Book {
  return readDatabase(location, (database) => {
    const portfolio = portfolioRepository(database).get(portfolioId);
    if (bookRevision(portfolio, snapshot) !== revision) {
      throw new Refusal({
        code: 'changed-meanwhile',
        message: 'The portfolio changed while it was being calculated.',
        remedy: 'Calculate again.',
      });
    }
    return {
      base: portfolio.base,
      value: portfolio.value,
      positionsDate: snapshot,
      positions: snapshot === null ? [] : snapshotRepository(database).positions(portfolioId, snapshot),
      market: seriesRepository(database).market(portfolioId),
      choices: documentRepository(database).get(portfolioId, DATA_CHOICES),
    };
  });
}
