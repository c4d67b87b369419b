import { isOutOfMemory, Refusal } from '#shared/domain/findings.ts';
import { damaged, passwordProtected } from './sheet.ts';

// Offsets are those of Microsoft's Compound File Binary format, [MS-CFB] sections 2.2 and 2.6.1. It is read
// here because the workbook library follows the chains of a damaged file without end.
const HEADER_TABLE_ENTRIES = 109;
const DIRECTORY_ENTRY_BYTES = 128;
const STREAM = 2;
const MINI_SECTOR_BYTES = 64;
const SMALLEST_FULL_STREAM = 4096;

const cutShort = () => damaged('parts of it are missing');

const integersOf = (bytes: Buffer) =>
  Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readInt32LE(4 * index));

/** The sectors from `start` on, each of which `table` links to the next. A negative link ends the chain. */
function chain(store: Buffer, size: number, table: number[], start: number): Buffer {
  const sectors: Buffer[] = [];
  for (let sector = start; sector >= 0; sector = table[sector] ?? -1) {
    if (sector * size >= store.length || sectors.length * size > store.length) throw cutShort();
    sectors.push(store.subarray(sector * size, (sector + 1) * size));
  }
  return Buffer.concat(sectors);
}

function extract(file: Buffer): Buffer {
  const size = file.readUInt16LE(30) === 12 ? 4096 : 512;
  const store = file.subarray(size);
  const count = file.readUInt32LE(44);
  if (count * size > store.length) throw cutShort();
  const sectorAt = (sector: number) => integersOf(chain(store, size, [], sector));

  const places = integersOf(file.subarray(76, 76 + 4 * HEADER_TABLE_ENTRIES));
  for (let next = file.readInt32LE(68); places.length < count; next = places.pop() ?? -1) {
    const more = sectorAt(next);
    if (more.length < 2) throw cutShort();
    places.push(...more);
  }
  const table = places.slice(0, count).flatMap(sectorAt);
  const stream = (start: number) => chain(store, size, table, start);

  const directory = stream(file.readInt32LE(48));
  const entries = Array.from({ length: Math.floor(directory.length / DIRECTORY_ENTRY_BYTES) }, (_, index) => {
    const entry = directory.subarray(index * DIRECTORY_ENTRY_BYTES);
    const name = entry.toString('utf16le', 0, 64).replace(/\0.*/s, '');
    return {
      name,
      isStream: entry[66] === STREAM,
      start: entry.readInt32LE(116),
      length: entry.readUInt32LE(120),
    };
  });
  const named = (pattern: RegExp) => entries.find(({ name, isStream }) => isStream && pattern.test(name));
  if (named(/^EncryptedPackage$/)) throw passwordProtected();
  const workbook = named(/^workbook$/i) ?? named(/^book$/i);
  if (!workbook) throw damaged('it is an Office document without a workbook in it');

  const content =
    workbook.length >= SMALLEST_FULL_STREAM
      ? stream(workbook.start)
      : chain(
          stream(entries[0].start),
          MINI_SECTOR_BYTES,
          integersOf(stream(file.readInt32LE(60))),
          workbook.start,
        );
  if (content.length < workbook.length) throw cutShort();
  return content.subarray(0, workbook.length);
}

/** The records of the workbook in an .xls file. An .xlsx with a password is wrapped the same way. */
export function workbookStream(bytes: Uint8Array): Buffer {
  try {
    const records = extract(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (records[0] === 0x09) return records;
  } catch (error) {
    if (error instanceof Refusal || isOutOfMemory(error)) throw error;
  }
  throw cutShort();
}
