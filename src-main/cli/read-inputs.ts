import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Imported } from '#shared/domain/imported.ts';
import { readFiles } from '../import/read-files.ts';
import type { Invocation } from './command.ts';
import type { FlagSpecs } from './flags.ts';

export const READ_FLAGS: FlagSpecs = {};

export async function readInputs({ files }: Invocation): Promise<Imported> {
  return readFiles(
    await Promise.all(files.map(async (path) => ({ name: basename(path), bytes: await readFile(path) }))),
  );
}
