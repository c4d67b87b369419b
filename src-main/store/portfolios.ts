import { randomUUID } from 'node:crypto';
import { Refusal } from '#shared/domain/findings.ts';
import type { Portfolio } from '#shared/domain/portfolio.ts';
import type { Database } from './database.ts';

type Row = Omit<Portfolio, 'invented'> & { invented: number };

const SELECT = 'SELECT id, name, base, value, invented, revision FROM portfolios WHERE deleted_at IS NULL';
const fromRow = (row: Row): Portfolio => ({ ...row, invented: row.invented === 1 });

export function portfolioRepository(database: Database) {
  function get(id: number): Portfolio {
    const row = database.prepare<[number], Row>(`${SELECT} AND id = ?`).get(id);
    if (!row) throw new Refusal({ code: 'no-portfolio', message: 'That portfolio no longer exists.' });
    return fromRow(row);
  }

  return {
    get,
    list(): Portfolio[] {
      return database.prepare<[], Row>(`${SELECT} ORDER BY name COLLATE NOCASE, id`).all().map(fromRow);
    },
    create({ name, base, value, invented }: Omit<Portfolio, 'id' | 'revision'>): Portfolio {
      const { lastInsertRowid } = database
        .prepare('INSERT INTO portfolios (name, base, value, invented, revision) VALUES (?, ?, ?, ?, ?)')
        .run(name, base, value, Number(invented), randomUUID());
      return get(Number(lastInsertRowid));
    },
    /** Marks the book as changed. Call it in the transaction that changes it. */
    revise(id: number): void {
      database.prepare('UPDATE portfolios SET revision = ? WHERE id = ?').run(randomUUID(), id);
    },
  };
}
