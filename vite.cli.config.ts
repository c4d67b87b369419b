import { defineConfig } from 'vite';
import { solverAsset } from './scripts/lib/solver-asset.mjs';

/** The command line is one self-contained bundle: installing it pulls in no package. */
export default defineConfig({
  plugins: [solverAsset()],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    license: { fileName: 'third-party-licenses.md' },
    outDir: 'out/cli',
    rolldownOptions: {
      input: { tailmark: 'src-main/cli/index.ts', worker: 'src-main/jobs/thread-worker.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
