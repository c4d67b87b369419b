/** Entry i takes the store from format version i to i + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE portfolios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    base TEXT NOT NULL,
    value REAL,
    invented INTEGER NOT NULL,
    revision TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  CREATE TABLE snapshots (
    portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    date TEXT NOT NULL,
    positions TEXT NOT NULL,
    PRIMARY KEY (portfolio_id, date)
  ) STRICT;

  CREATE TABLE series (
    portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    kind TEXT NOT NULL CHECK (kind IN ('price', 'returns', 'rate')),
    id TEXT NOT NULL,
    currency TEXT,
    days BLOB NOT NULL,
    levels BLOB NOT NULL,
    PRIMARY KEY (portfolio_id, kind, id)
  ) STRICT;

  CREATE TABLE documents (
    portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    name TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (portfolio_id, name)
  ) STRICT;

  CREATE TABLE results (
    portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    name TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    computed_at TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (portfolio_id, name)
  ) STRICT;

  CREATE TABLE reports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    issued_at TEXT NOT NULL,
    summary TEXT NOT NULL,
    model TEXT NOT NULL,
    inputs BLOB NOT NULL
  ) STRICT;

  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    imported_at TEXT NOT NULL,
    files TEXT NOT NULL,
    summary TEXT NOT NULL,
    created INTEGER NOT NULL,
    replaced TEXT
  ) STRICT;

  -- A series as it was before an import changed it; without days where the import added it.
  CREATE TABLE replaced_series (
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    kind TEXT NOT NULL,
    id TEXT NOT NULL,
    currency TEXT,
    days BLOB,
    levels BLOB,
    PRIMARY KEY (import_id, kind, id)
  ) STRICT;

  CREATE TABLE preferences (
    name TEXT PRIMARY KEY,
    content TEXT NOT NULL
  ) STRICT;
  `,
];
