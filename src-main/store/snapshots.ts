import type { Position } from '#shared/domain/book.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import type { Database } from './database.ts';

export function snapshotRepository(database: Database) {
  return {
    /** Ascending. */
    dates(portfolioId: number): IsoDate[] {
      return database
        .prepare<[number], IsoDate>('SELECT date FROM snapshots WHERE portfolio_id = ? ORDER BY date')
        .pluck()
        .all(portfolioId);
    },
    positions(portfolioId: number, date: IsoDate): Position[] {
      const text = database
        .prepare<[number, string], string>(
          'SELECT positions FROM snapshots WHERE portfolio_id = ? AND date = ?',
        )
        .pluck()
        .get(portfolioId, date);
      // Not parsed, for speed: a field that a position gains must be optional, or be added by a migration.
      return text === undefined ? [] : (JSON.parse(text) as Position[]);
    },
    remove(portfolioId: number, date: IsoDate): void {
      database.prepare('DELETE FROM snapshots WHERE portfolio_id = ? AND date = ?').run(portfolioId, date);
    },
    set(portfolioId: number, date: IsoDate, positions: Position[]): void {
      database
        .prepare('REPLACE INTO snapshots VALUES (?, ?, ?)')
        .run(portfolioId, date, JSON.stringify(positions));
    },
  };
}
