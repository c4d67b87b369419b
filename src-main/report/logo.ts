import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Refusal } from '#shared/domain/findings.ts';
import { LARGEST_LOGO_BYTES, LARGEST_LOGO_SIDE, type Logo } from '#shared/domain/report-template.ts';
import { english } from '#shared/format.ts';

type Shape = Omit<Logo, 'base64'>;

const PNG_START = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const START_OF_SCAN = 0xda;
/** The markers C0 to CF begin a frame, but for these three. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

/** Follows the chunks to the last, so that a file cut short is not taken. */
function pngShape(bytes: Buffer): Shape | null {
  if (!bytes.subarray(0, PNG_START.length).equals(PNG_START)) return null;
  let hasPixels = false;
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const chunk = bytes.toString('latin1', at + 4, at + 8);
    hasPixels ||= chunk === 'IDAT';
    if (chunk === 'IEND' && hasPixels)
      return { type: 'png', width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  }
  return null;
}

function jpegShape(bytes: Buffer): Shape | null {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return null;
  let shape: Shape | null = null;
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker === START_OF_SCAN) return bytes.includes('ffd9', at, 'hex') ? shape : null;
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker))
      shape = { type: 'jpeg', height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7) };
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return null;
}

/** Goes by the file's bytes, not by its name. */
export async function readLogo(path: string): Promise<Logo> {
  const refusal = (message: string, remedy: string) =>
    new Refusal({ code: 'bad-logo', file: basename(path), message, remedy });
  const unreadable = () => Promise.reject(refusal('It could not be read.', 'Check the name and try again.'));

  const file = await stat(path).catch(unreadable);
  if (!file.isFile()) return unreadable();
  if (file.size > LARGEST_LOGO_BYTES)
    throw refusal(`A logo may be ${LARGEST_LOGO_BYTES / 1e6} MB at most.`, 'Save a smaller copy.');
  const bytes = await readFile(path).catch(unreadable);
  const shape = pngShape(bytes) ?? jpegShape(bytes);
  if (!shape || shape.width === 0 || shape.height === 0)
    throw refusal('It is not a whole PNG or JPEG image.', 'Save the logo in one of those formats.');
  if (Math.max(shape.width, shape.height) > LARGEST_LOGO_SIDE) {
    const limit = english.integer(LARGEST_LOGO_SIDE);
    throw refusal(`A logo may be ${limit} pixels a side at most.`, 'Save a smaller copy.');
  }
  return { ...shape, base64: bytes.toString('base64') };
}
