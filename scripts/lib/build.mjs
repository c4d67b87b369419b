import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, tool } from './run.mjs';

export function buildCommandLine() {
  run(...tool('vite', 'build', '--config', 'vite.cli.config.ts', '--logLevel', 'warn'));
  // npm does this on install, except where the command's link is already there.
  chmodSync(join(root, 'out/cli/tailmark.js'), 0o755);
}

export function buildApp() {
  run(...tool('electron-vite', 'build', '--logLevel', 'warn'));
}
