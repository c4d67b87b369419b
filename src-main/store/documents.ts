import type { z } from 'zod';
import { decode, encode } from './codec.ts';
import type { Database } from './database.ts';

/** A small stored record. A field added later needs a schema default, so that older stores still open. */
export interface DocumentType<T> {
  name: string;
  schema: z.ZodType<T>;
  initial: T;
}

function parse<T>(type: DocumentType<T>, content: unknown): T {
  return typeof content === 'string' ? type.schema.parse(decode(content)) : type.initial;
}

/** What the user has set for one portfolio: settings, data choices, limits, the report template. */
export function documentRepository(database: Database) {
  return {
    get<T>(portfolioId: number, type: DocumentType<T>): T {
      const query = database.prepare('SELECT content FROM documents WHERE portfolio_id = ? AND name = ?');
      return parse(type, query.pluck().get(portfolioId, type.name));
    },
    set<T>(portfolioId: number, type: DocumentType<T>, value: T): void {
      database.prepare('REPLACE INTO documents VALUES (?, ?, ?)').run(portfolioId, type.name, encode(value));
    },
  };
}

/** What the user has set for the whole app. */
export function preferenceRepository(database: Database) {
  return {
    get<T>(type: DocumentType<T>): T {
      return parse(
        type,
        database.prepare('SELECT content FROM preferences WHERE name = ?').pluck().get(type.name),
      );
    },
    set<T>(type: DocumentType<T>, value: T): void {
      database.prepare('REPLACE INTO preferences VALUES (?, ?)').run(type.name, encode(value));
    },
  };
}
