import type { DataChoices, Position } from '#shared/domain/book.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import type { ImportRecord } from '#shared/domain/import-preview.ts';
import type { Market } from '#shared/domain/market.ts';
import type { Database } from './database.ts';
import { seriesKeys, UPSERT_SERIES } from './series.ts';

/** What an import replaced, other than series. A part is absent where the import left it alone. */
export interface Replaced {
  /** Without positions, there was no snapshot of that date. */
  snapshot?: { date: IsoDate; positions: Position[] | null };
  value?: number | null;
  window?: number;
  rules?: Partial<Pick<DataChoices, 'spreads' | 'volatilities' | 'backfill' | 'standIns'>>;
  /** The choices that the import added, and the mappings that those took the place of. */
  choices?: { added: Pick<DataChoices, 'mappings' | 'leftOut'>; mappings: DataChoices['mappings'] };
}

/** Each holds a copy of every series that it changed, so only the last few can be undone. */
const UNDOABLE_IMPORTS = 5;

type Entry = Pick<ImportRecord, 'files' | 'summary' | 'createdPortfolio'> & {
  replaced: Replaced;
  batch?: string;
};

interface Row {
  id: number;
  importedAt: string;
  files: string;
  summary: string;
  created: number;
  undoable: number;
  others: number;
}

/** The record of a portfolio's imports, with what it takes to undo them. */
export function importRepository(database: Database) {
  return {
    /** The latest first. */
    list(portfolioId: number): ImportRecord[] {
      const columns = `id, imported_at AS importedAt, files, summary, created, replaced IS NOT NULL AS undoable,
        (SELECT count(*) FROM imports other WHERE other.batch = imports.batch AND other.id <> imports.id) AS others`;
      return database
        .prepare<[number], Row>(`SELECT ${columns} FROM imports WHERE portfolio_id = ? ORDER BY id DESC`)
        .all(portfolioId)
        .map(({ files, created, undoable, ...row }, index) => ({
          ...row,
          files: JSON.parse(files) as string[],
          createdPortfolio: created === 1,
          canUndo: index === 0 && undoable === 1,
        }));
    },
    /** An import with those that the same files made into other portfolios. */
    batchOf: (id: number) =>
      database
        .prepare<[number, number], { portfolioId: number; id: number }>(
          `SELECT portfolio_id AS portfolioId, imports.id FROM imports JOIN portfolios ON portfolios.id = portfolio_id
           WHERE deleted_at IS NULL AND (imports.id = ? OR batch = (SELECT batch FROM imports WHERE id = ?))`,
        )
        .all(id, id),
    /** Call it before `changed` is stored, in the same transaction: it copies the series as they still are. */
    add(
      portfolioId: number,
      { files, summary, createdPortfolio, replaced, batch }: Entry,
      changed: Market,
    ): void {
      const { lastInsertRowid: id } = database
        .prepare(
          'INSERT INTO imports (portfolio_id, imported_at, files, summary, created, replaced, batch) VALUES (?, ?, ?, ?, ?, ?, ?)',
        )
        .run(
          portfolioId,
          new Date().toISOString(),
          JSON.stringify(files),
          summary,
          Number(createdPortfolio),
          JSON.stringify(replaced),
          batch ?? null,
        );
      const copy = database.prepare(
        `INSERT INTO replaced_series SELECT @import, @kind, @id, currency, days, levels
         FROM (SELECT 1) LEFT JOIN series ON portfolio_id = @portfolioId AND kind = @kind AND id = @id`,
      );
      for (const key of createdPortfolio ? [] : seriesKeys(changed))
        copy.run({ import: id, portfolioId, ...key });

      const old = `SELECT id FROM imports WHERE portfolio_id = ? ORDER BY id DESC LIMIT -1 OFFSET ${UNDOABLE_IMPORTS}`;
      database.prepare(`DELETE FROM replaced_series WHERE import_id IN (${old})`).run(portfolioId);
      database.prepare(`UPDATE imports SET replaced = NULL WHERE id IN (${old})`).run(portfolioId);
    },
    /** Puts the series back as they were, forgets the import, and gives what else there is to put back. */
    takeBack(portfolioId: number, id: number): Replaced {
      const replaced = database
        .prepare<[number], string>('SELECT replaced FROM imports WHERE id = ?')
        .pluck()
        .get(id);
      database
        .prepare(
          'DELETE FROM series WHERE portfolio_id = ? AND (kind, id) IN (SELECT kind, id FROM replaced_series WHERE import_id = ? AND days IS NULL)',
        )
        .run(portfolioId, id);
      database
        .prepare(
          `INSERT INTO series SELECT ?, kind, id, currency, days, levels FROM replaced_series WHERE import_id = ? AND days IS NOT NULL ${UPSERT_SERIES}`,
        )
        .run(portfolioId, id);
      database.prepare('DELETE FROM imports WHERE id = ?').run(id);
      return JSON.parse(replaced ?? '{}') as Replaced;
    },
  };
}
