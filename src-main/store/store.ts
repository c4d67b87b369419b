import type { IsoDate } from '#shared/domain/dates.ts';
import { bookRevision, type StoredBookAddress, type StoreLocation } from './address.ts';
import { openDatabase } from './database.ts';
import { documentRepository, preferenceRepository } from './documents.ts';
import { importRepository } from './imports.ts';
import { portfolioRepository } from './portfolios.ts';
import { reportRepository } from './reports.ts';
import { resultRepository } from './results.ts';
import { seriesRepository } from './series.ts';
import { snapshotRepository } from './snapshots.ts';

export type Store = ReturnType<typeof openStore>;

export function openStore(location: StoreLocation, database = openDatabase(location)) {
  const portfolios = portfolioRepository(database);
  const snapshots = snapshotRepository(database);
  return {
    location,
    portfolios,
    snapshots,
    series: seriesRepository(database),
    imports: importRepository(database),
    documents: documentRepository(database),
    preferences: preferenceRepository(database),
    results: resultRepository(database),
    reports: reportRepository(database),
    /** A change of more than one statement goes through here, so that all of it happens or none. */
    transaction: <T>(change: () => T): T => database.transaction(change).immediate(),
    /** The book as held on a date: the last snapshot up to then, or the first for a date before all. */
    bookAddress(portfolioId: number, asOf: IsoDate | null): StoredBookAddress {
      const dates = snapshots.dates(portfolioId);
      const snapshot = dates.findLast((date) => asOf === null || date <= asOf) ?? dates.at(0) ?? null;
      return {
        location,
        portfolioId,
        snapshot,
        revision: bookRevision(portfolios.get(portfolioId), snapshot),
      };
    },
    close: () => void database.close(),
  };
}
