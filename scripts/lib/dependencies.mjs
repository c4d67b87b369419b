import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, run, say } from './run.mjs';

/** Installs the locked packages, unless this very lock file is what is installed. */
export function ensureDependencies() {
  const modules = join(root, 'node_modules');
  // `npm ci` would empty a folder that another checkout owns.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return;

  const stamp = join(modules, '.tailmark-lock');
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return;

  say('installing dependencies');
  // Windows cannot delete the Node that is running this script, as `npm ci` would have to.
  const command = existsSync(modules) ? 'install' : 'ci';
  npm([
    command,
    '--global=false',
    `--prefix=${root}`,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ]);
  if (!existsSync(join(modules, 'node/bin'))) {
    // The one install script that is needed: it fetches the pinned Node for this platform.
    run(process.execPath, ['installArchSpecificPackage.js'], { cwd: join(modules, 'node') });
    npm(['rebuild', 'node', '--ignore-scripts', '--loglevel=error']);
  }
  writeFileSync(stamp, lock);
}
