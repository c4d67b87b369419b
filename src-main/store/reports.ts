import type { Database } from './database.ts';

export function reportRepository(database: Database) {
  return {
    count: (portfolioId: number) =>
      database
        .prepare<[number], number>('SELECT count(*) FROM reports WHERE portfolio_id = ?')
        .pluck()
        .get(portfolioId),
  };
}
