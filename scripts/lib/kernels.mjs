import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fail, root } from './run.mjs';

/** The kernels manage no memory and import nothing, so they need no runtime and no `abort`. */
const OPTIONS = { optimizeLevel: 3, noAssert: true, runtime: 'stub', enable: ['simd'], use: ['abort='] };

/** The first line of a generated file, which changes with the source and the options. */
export function stampOf(source) {
  const text = readFileSync(source, 'utf8').replaceAll('\r\n', '\n');
  const hash = createHash('sha256').update(text).update(JSON.stringify(OPTIONS)).digest('hex');
  return `// Compiled from ${basename(source)} by \`npm run setup\`: ${hash}`;
}

export function kernelFiles() {
  const engine = join(root, 'src-main/engine');
  return readdirSync(engine, { recursive: true })
    .filter((name) => name.endsWith('.as.ts'))
    .map((name) => ({
      source: join(engine, name),
      target: join(engine, name.replace(/as\.ts$/, 'generated.ts')),
    }));
}

/**
 * Compiles each NAME.as.ts of the engine to NAME.generated.ts, which exports the WebAssembly bytes. The
 * generated files are committed, so that a fresh checkout can be type-checked and run from its sources.
 */
export async function ensureKernels() {
  for (const { source, target } of kernelFiles()) {
    const stamp = stampOf(source);
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;

    const { default: asc } = await import('assemblyscript/asc');
    const { error, stderr, binary } = await asc.compileString(readFileSync(source, 'utf8'), OPTIONS);
    if (error) fail(`${source} does not compile:\n${stderr.toString()}`);
    const code = `export const bytes = new Uint8Array([${binary.join(',')}]);`;
    writeFileSync(target, `${stamp}\n// prettier-ignore\n${code}\n`);
  }
}
