// What `npm run bench` runs: its own set-up, on any Node from 20 on, and then test/bench.
import { join } from 'node:path';
import { HELP, parseArguments } from '../test/bench/arguments.mjs';
import { buildApp, buildCommandLine } from './lib/build.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { ensureKernels } from './lib/kernels.mjs';
import { fail, pinnedNode, root, run } from './lib/run.mjs';
import { ensureRuntime } from './lib/runtime.mjs';
import { withDisplay } from './lib/system.mjs';

const args = process.argv.slice(2);
let request;
try {
  request = parseArguments(args);
} catch (error) {
  fail(`${error.message}\n\n${HELP}`);
}

if (request.help) {
  console.log(HELP);
} else {
  ensureDependencies();
  await ensureKernels();
  buildCommandLine();
  const benchmark = [pinnedNode(), [join(root, 'test/bench/index.ts'), ...args]];
  if (request.sections.some((name) => name === 'window' || name === 'portfolios')) {
    buildApp();
    const { executable } = await ensureRuntime();
    run(...withDisplay(...benchmark), { env: { ...process.env, ELECTRON_EXEC_PATH: executable } });
  } else {
    run(...benchmark);
  }
}
