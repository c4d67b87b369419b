// Prints the path of the Electron that this checkout has already prepared, for `tailmark report` to print
// a PDF with. It prints nothing where there is none, and never downloads one.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fallbackDist, fallbackExecutable } from './lib/fallback-runtime.mjs';
import { root } from './lib/run.mjs';

const electron = join(root, 'node_modules/electron');
const pointer = join(electron, 'path.txt');

if (existsSync(pointer)) console.log(join(electron, 'dist', readFileSync(pointer, 'utf8').trim()));
else if (existsSync(fallbackDist)) console.log(await fallbackExecutable());
