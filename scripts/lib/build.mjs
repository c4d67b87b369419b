import { run, tool } from './run.mjs';

export function buildCommandLine() {
  run(...tool('vite', 'build', '--config', 'vite.cli.config.ts', '--logLevel', 'warn'));
}

export function buildApp() {
  run(...tool('electron-vite', 'build', '--logLevel', 'warn'));
}
