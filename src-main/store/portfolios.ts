import { randomUUID } from 'node:crypto';
import { Refusal } from '#shared/domain/findings.ts';
import type { Portfolio, RemovedPortfolio } from '#shared/domain/portfolio.ts';
import type { Database } from './database.ts';
import { LINKS } from './links.ts';
import { dropUnusedArrays } from './series.ts';

type Row = Omit<Portfolio, 'invented'> & { invented: number };

const SELECT = 'SELECT id, name, base, value, invented, revision FROM portfolios WHERE deleted_at IS NULL';
const fromRow = (row: Row): Portfolio => ({ ...row, invented: row.invented === 1 });

/** What a copy takes along. Results, issued reports and the record of imports stay with the original. */
const COPIED_TABLES = {
  snapshots: 'date, positions',
  series: 'kind, id, currency, days, levels',
  documents: 'name, content',
};

export function portfolioRepository(database: Database) {
  function get(id: number): Portfolio {
    const row = database.prepare<[number], Row>(`${SELECT} AND id = ?`).get(id);
    if (!row) throw new Refusal({ code: 'no-portfolio', message: 'That portfolio no longer exists.' });
    return fromRow(row);
  }

  function create({ name, base, value, invented }: Omit<Portfolio, 'id' | 'revision'>): Portfolio {
    const { lastInsertRowid } = database
      .prepare('INSERT INTO portfolios (name, base, value, invented, revision) VALUES (?, ?, ?, ?, ?)')
      .run(name, base, value, Number(invented), randomUUID());
    return get(Number(lastInsertRowid));
  }

  return {
    get,
    create,
    list(): Portfolio[] {
      return database.prepare<[], Row>(`${SELECT} ORDER BY name COLLATE NOCASE, id`).all().map(fromRow);
    },
    /** A new name alone makes no result stale. */
    update(id: number, changes: Partial<Pick<Portfolio, 'name' | 'base' | 'value'>>): Portfolio {
      const before = get(id);
      const { name = before.name, base = before.base, value = before.value } = changes;
      const revision = base === before.base && value === before.value ? before.revision : randomUUID();
      database
        .prepare('UPDATE portfolios SET name = ?, base = ?, value = ?, revision = ? WHERE id = ?')
        .run(name, base, value, revision, id);
      return get(id);
    },
    /** Marks the book as changed. Call it in the transaction that changes it. */
    revise(id: number): void {
      database.prepare('UPDATE portfolios SET revision = ? WHERE id = ?').run(randomUUID(), id);
    },
    /** A copy with the same positions, prices, settings and choices. It may be part of a larger transaction. */
    duplicate: (id: number, name: string): Portfolio =>
      database.transaction(() => {
        const copy = create({ ...get(id), name });
        for (const [table, columns] of Object.entries(COPIED_TABLES)) {
          const source = `SELECT ?, ${columns} FROM ${table} WHERE portfolio_id = ? ORDER BY rowid`;
          database.prepare(`INSERT INTO ${table} (portfolio_id, ${columns}) ${source}`).run(copy.id, id);
        }
        // A copy stands alone: it follows no account, and no other portfolios.
        database
          .prepare('DELETE FROM documents WHERE portfolio_id = ? AND name = ?')
          .run(copy.id, LINKS.name);
        return copy;
      })(),
    /** Hides it, so that `restore` can bring it back until it is purged. */
    remove(id: number): void {
      database
        .prepare('UPDATE portfolios SET deleted_at = ? WHERE id = ?')
        .run(new Date().toISOString(), get(id).id);
    },
    restore(id: number): Portfolio {
      database.prepare('UPDATE portfolios SET deleted_at = NULL WHERE id = ?').run(id);
      return get(id);
    },
    /** Those that can still be restored, the latest first. */
    removed(): RemovedPortfolio[] {
      const columns = 'id, name, deleted_at AS deletedAt';
      return database
        .prepare<[], RemovedPortfolio>(
          `SELECT ${columns} FROM portfolios WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC`,
        )
        .all();
    },
    /** Erases a removed portfolio and all that belongs to it, for good. */
    purge(id: number): void {
      database.prepare('DELETE FROM portfolios WHERE id = ? AND deleted_at IS NOT NULL').run(id);
      dropUnusedArrays(database);
    },
  };
}
