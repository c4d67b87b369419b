import { basename } from 'node:path';
import type { SavedFile } from '#shared/api/contract.ts';
import type { Context, SaveFormat } from './context.ts';

/** Users' text as a file name that every system accepts, and that names no other folder. */
export function safeFileName(text: string): string {
  const cleaned = text.replace(/[\p{Cc}\p{Cf}<>:"/\\|?*]/gu, ' ').replace(/\s+/g, ' ');
  const name = [...cleaned]
    .slice(0, 80)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  if (name === '') return 'Tailmark';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}

/** Asks the user where to save, and only then writes. */
export async function saveAs(
  { desktop }: Context,
  name: string,
  format: SaveFormat,
  write: (path: string) => Promise<unknown>,
): Promise<SavedFile> {
  const path = await desktop.chooseSavePath(`${safeFileName(name)}.${format}`, format);
  if (path === null) return null;
  await write(path);
  return { name: basename(path) };
}
