import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { fail, root } from './run.mjs';

/** The kernels manage no memory and import nothing, so they need no runtime and no `abort`. */
const FLAGS = '--optimizeLevel 3 --noAssert --runtime stub --enable simd --use abort=';

/** The text of a kernel, followed by that of the parts that it imports. */
function textOf(file) {
  const text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  const parts = [...text.matchAll(/ from '(.+)';$/gm)].map(([, path]) => join(dirname(file), `${path}.ts`));
  return text + parts.map(textOf).join('');
}

/** The first line of a generated file, which changes with the sources and the flags. */
export function stampOf(source) {
  const hash = createHash('sha256').update(textOf(source)).update(FLAGS).digest('hex');
  return `// Compiled from ${basename(source)} by \`npm run setup\`: ${hash}`;
}

export function kernelFiles() {
  const engine = join(root, 'src-main/engine');
  return readdirSync(engine, { recursive: true })
    .filter((name) => name.endsWith('.as.ts') && !name.endsWith('.part.as.ts'))
    .map((name) => ({
      source: join(engine, name),
      target: join(engine, name.replace(/as\.ts$/, 'generated.ts')),
    }));
}

async function compile(source, features = []) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [relative(root, source), '--baseDir', root, '--outFile', 'kernel.wasm', ...FLAGS.split(' '), ...features],
    { writeFile: (_name, bytes) => void (binary = bytes) },
  );
  if (error) fail(`${source} does not compile:\n${stderr.toString()}`);
  return `new Uint8Array([${binary.join(',')}])`;
}

/**
 * Compiles each NAME.as.ts of the engine to NAME.generated.ts, which exports its WebAssembly builds, fastest
 * first. A kernel that can use fused multiply-add has one build with it and one for runtimes without. The
 * generated files are committed, so that a fresh checkout can be type-checked and run from its sources.
 * A NAME.part.as.ts is only imported by kernels.
 */
export async function ensureKernels() {
  for (const { source, target } of kernelFiles()) {
    const stamp = stampOf(source);
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;

    const builds = [await compile(source)];
    if (textOf(source).includes('ASC_FEATURE_RELAXED_SIMD'))
      builds.unshift(await compile(source, ['--enable', 'relaxed-simd']));
    const code = `export const builds = [${builds.join(', ')}];`;
    writeFileSync(target, `${stamp}\n// prettier-ignore\n${code}\n`);
  }
}
