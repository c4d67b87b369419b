import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, root } from './run.mjs';

const OPTIONS = { optimizeLevel: 3, noAssert: true, runtime: 'stub', enable: ['simd'], use: ['abort='] };

/** Compiles each NAME.as.ts of the engine to NAME.generated.ts, which exports the WebAssembly bytes. */
export async function ensureKernels() {
  const engine = join(root, 'src-main/engine');
  for (const name of readdirSync(engine, { recursive: true }).filter((name) => name.endsWith('.as.ts'))) {
    const source = join(engine, name);
    const target = source.replace(/\.as\.ts$/, '.generated.ts');
    const stamp = `// ${createHash('sha256').update(readFileSync(source)).update(JSON.stringify(OPTIONS)).digest('hex')}\n`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;

    const { default: asc } = await import('assemblyscript/asc');
    const { error, stderr, binary } = await asc.compileString(readFileSync(source, 'utf8'), OPTIONS);
    if (error) fail(`${name} does not compile:\n${stderr.toString()}`);
    writeFileSync(target, `${stamp}export const bytes = new Uint8Array([${binary.join(',')}]);\n`);
  }
}
