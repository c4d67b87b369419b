import type { Book } from '#shared/domain/book.ts';
import type { StoredBookAddress } from './address.ts';
import { readDatabase } from './database.ts';
import { DATA_CHOICES } from './document-types.ts';
import { documentRepository } from './documents.ts';
import { portfolioRepository } from './portfolios.ts';
import { seriesRepository } from './series.ts';
import { snapshotRepository } from './snapshots.ts';

export function readBook({ location, portfolioId, snapshot }: StoredBookAddress): Book {
  return readDatabase(location, (database) => {
    const { base, value } = portfolioRepository(database).get(portfolioId);
    return {
      base,
      value,
      positionsDate: snapshot,
      positions: snapshot === null ? [] : snapshotRepository(database).positions(portfolioId, snapshot),
      market: seriesRepository(database).market(portfolioId),
      choices: documentRepository(database).get(portfolioId, DATA_CHOICES),
    };
  });
}
