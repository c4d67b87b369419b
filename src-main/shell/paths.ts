import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import type { StoreLocation } from '../store/address.ts';

/** Packages and the fallback runtime keep the SQLite addon among their resources; a checkout has it in its package. */
function sqliteAddon(): string {
  const resource = join(process.resourcesPath, 'better_sqlite3.node');
  if (existsSync(resource)) return resource;
  return join(
    app.getAppPath(),
    'node_modules/better-sqlite3/prebuilds',
    `${process.platform}-${process.arch}.node`,
  );
}

export function storeLocation(): StoreLocation {
  const folder = app.getPath('userData');
  mkdirSync(folder, { recursive: true });
  return { file: join(folder, 'tailmark.sqlite'), nativeBinding: sqliteAddon() };
}
