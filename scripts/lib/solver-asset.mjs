import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** A Vite plugin. The HiGHS loader reads highs.wasm from its own folder, which in a bundle is the output's. */
export function solverAsset() {
  return {
    name: 'solver-asset',
    generateBundle() {
      const source = readFileSync(createRequire(import.meta.url).resolve('highs/runtime'));
      this.emitFile({ type: 'asset', fileName: 'highs.wasm', source });
    },
  };
}
