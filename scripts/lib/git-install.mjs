import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './run.mjs';

/**
 * To install globally from git, npm first runs `npm install` in a temporary clone. That run inherits
 * --global, so it links the clone where the package belongs; the package is then unpacked through the
 * link and deleted with the clone. Once that run is over, this puts an empty folder back in its place.
 */
export function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inFirstRun } = process.env;
  if (!prefix || inFirstRun || !basename(root).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/tailmark');
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}
