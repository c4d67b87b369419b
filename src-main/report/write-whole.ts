import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '#shared/domain/findings.ts';

const LOCKED = [
  'It is open in another program, or its folder is read-only.',
  'Close it, or choose another place.',
];
const FULL = ['The disk is full.', 'Free some space, or choose another place.'];
const CAUSES: Partial<Record<string, string[]>> = {
  EBUSY: LOCKED,
  EPERM: LOCKED,
  EACCES: LOCKED,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EROFS: ['The folder is read-only.', 'Choose another place.'],
  ENOENT: ['The folder does not exist.', 'Choose another place.'],
  EISDIR: ['A folder has that name.', 'Choose another name.'],
};

/** Writes beside the target and then renames, so a failure leaves any earlier file whole. */
export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  const draft = join(dirname(path), `.tailmark-${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { code = '', message } = error as NodeJS.ErrnoException;
    const [cause, remedy] = CAUSES[code] ?? [`${message}.`, 'Choose another place.'];
    throw new Refusal({
      code: 'cannot-write',
      file: basename(path),
      message: `It could not be saved. ${cause}`,
      remedy,
    });
  }
}
