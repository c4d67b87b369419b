#!/usr/bin/env node
import { Refusal } from '#shared/domain/findings.ts';
import { main } from './main.ts';
import { printable } from './print.ts';

// A reader that stops early, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Refusal ? printable(error.message) : error);
  process.exitCode = error instanceof Refusal ? 2 : 1;
});
