import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isOutOfMemory, Refusal, type Finding } from '#shared/domain/findings.ts';
import { checkFileSize } from './limits.ts';
import type { InputFile } from './open-sheets.ts';

const CAUSES = new Map([
  ['ENOENT', { message: 'There is no such file.', remedy: 'Check its name and folder.' }],
  [
    'EACCES',
    { message: 'You are not allowed to read the file.', remedy: 'Copy it to a folder of your own.' },
  ],
  ['EBUSY', { message: 'Another program has the file locked.', remedy: 'Close it there, and try again.' }],
]);

async function openFile(path: string): Promise<InputFile | Finding[]> {
  const file = basename(path);
  try {
    const facts = await stat(path);
    if (facts.isDirectory())
      return [
        { code: 'unreadable-file', file, message: 'This is a folder.', remedy: 'Choose the files in it.' },
      ];
    checkFileSize(facts.size);
    return { name: file, bytes: await readFile(path) };
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    if (error instanceof Refusal) return error.findings.map((finding) => ({ ...finding, file }));
    const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
    const cause = CAUSES.get(code) ?? {
      message: `The file cannot be read (${code}).`,
      remedy: 'Copy it to a local folder.',
    };
    return [{ code: 'unreadable-file', file, ...cause }];
  }
}

/** The files' bytes. One past the limit on size is refused before any of it is read. */
export async function openFiles(paths: string[]): Promise<InputFile[]> {
  const opened: (InputFile | Finding[])[] = [];
  // One at a time, since there may be a file for each of thousands of instruments.
  for (const path of paths) opened.push(await openFile(path));
  const problems = opened.filter((each) => Array.isArray(each)).flat();
  if (problems.length > 0) throw new Refusal(problems);
  return opened.filter((each): each is InputFile => !Array.isArray(each));
}
