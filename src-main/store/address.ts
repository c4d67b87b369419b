import type { IsoDate } from '#shared/domain/dates.ts';

export interface StoreLocation {
  file: string;
  /** The SQLite addon to load, where it is not the one beside the better-sqlite3 package. */
  nativeBinding?: string;
}

/** What another process needs to read one portfolio's book. */
export interface StoredBookAddress {
  location: StoreLocation;
  portfolioId: number;
  /** The snapshot whose positions the book holds; null for a portfolio without any. */
  snapshot: IsoDate | null;
  revision: string;
}

/** Changes with the portfolio's content, and from one of its snapshots to another. */
export function bookRevision(portfolio: { revision: string }, snapshot: IsoDate | null): string {
  return `${portfolio.revision} ${snapshot}`;
}
