import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';

const PROPERTIES = 'docProps/core.xml';
const LARGEST_PROPERTIES_BYTES = 100_000;
const SAMPLE_TITLE = 'Tailmark sample (invented data)';

/** Knows the sample workbook by its title, which stays when it is renamed or edited. */
export async function isSampleWorkbook(path: string): Promise<boolean> {
  if (extname(path).toLowerCase() !== '.xlsx') return false;
  try {
    const parts = unzipSync(await readFile(path), {
      filter: ({ name, originalSize }) => name === PROPERTIES && originalSize <= LARGEST_PROPERTIES_BYTES,
    });
    return PROPERTIES in parts && strFromU8(parts[PROPERTIES]).includes(SAMPLE_TITLE);
  } catch {
    // The import reads some files that are named .xlsx and are no archive.
    return false;
  }
}
