import Sqlite from 'better-sqlite3';
import type { StoreLocation } from './address.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

export function openDatabase({ file, nativeBinding }: StoreLocation): Database {
  const database = new Sqlite(file, { nativeBinding });
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  database.pragma('foreign_keys = ON');
  const version = database.pragma('user_version', { simple: true }) as number;
  for (let next = version; next < MIGRATIONS.length; next++) {
    database.transaction(() => {
      database.exec(MIGRATIONS[next]);
      database.pragma(`user_version = ${next + 1}`);
    })();
  }
  return database;
}

/** Gives `read` one consistent view of a store that another process has open. */
export function readDatabase<T>({ file, nativeBinding }: StoreLocation, read: (database: Database) => T): T {
  const database = new Sqlite(file, { nativeBinding, readonly: true, fileMustExist: true });
  try {
    return database.transaction(() => read(database))();
  } finally {
    database.close();
  }
}
