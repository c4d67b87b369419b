import { createHash } from 'node:crypto';
// JSON that also carries typed arrays (little-endian, in base 64) and NaN and the infinities.
const ARRAYS = { Float64Array, Int32Array, Uint8Array };
const TAG = '$tailmark';

type Tagged = [type: keyof typeof ARRAYS | 'number', data: unknown];

export function bytesOf(array: ArrayBufferView): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

export const contentHash = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('base64url');

/** A copy in a buffer of its own, since a typed array must be aligned. */
export function alignedBuffer(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}

function tag(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : { [TAG]: ['number', String(value)] };
  if (!ArrayBuffer.isView(value)) return value;
  const type = Object.entries(ARRAYS).find(([, constructor]) => value instanceof constructor);
  if (!type) throw new TypeError(`${value.constructor.name} cannot be stored`);
  return { [TAG]: [type[0], bytesOf(value).toString('base64')] };
}

function untag(value: unknown): unknown {
  // A record keyed by users' text may hold the tag's name too, but not with a list for its value.
  if (typeof value !== 'object' || value === null || !(TAG in value) || !Array.isArray(value[TAG]))
    return value;
  const [type, data] = value[TAG] as Tagged;
  if (type === 'number') return Number(data);
  return Object.hasOwn(ARRAYS, type)
    ? new ARRAYS[type](alignedBuffer(Buffer.from(String(data), 'base64')))
    : value;
}

export function encode(value: unknown): string {
  // Reads the holder's own value: a Buffer's toJSON has already run on the argument.
  return JSON.stringify(value, function (this: Record<string, unknown>, key) {
    return tag(this[key]);
  });
}

export function decode(text: string): unknown {
  return text.includes(TAG) ? JSON.parse(text, (_key, value) => untag(value)) : JSON.parse(text);
}
