import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { solverAsset } from './scripts/lib/solver-asset.mjs';

// Everything is bundled, so a package needs no node_modules. The targets are the fallback runtime's.
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;
const license = { fileName: 'third-party-licenses.md' };

export default defineConfig({
  main: {
    plugins: [solverAsset()],
    build: {
      target: 'node20',
      license,
      rolldownOptions: {
        input: { index: 'src-main/index.ts', worker: 'src-main/jobs/process-worker.ts' },
        output,
      },
    },
  },
  preload: {
    build: { target: 'node20', rolldownOptions: { input: { index: 'src-main/preload.ts' }, output } },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte()],
    build: {
      target: 'chrome130',
      license,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
});
