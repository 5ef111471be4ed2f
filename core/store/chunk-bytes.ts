// An indexed chunk as one run of bytes, which a worker hands over and the cache keeps as it is. A header in JSON is
// followed by the arrays and the kinds, each at a multiple of 8 so that it can be used where it lies.
import type { IndexedChunk } from './indexed-chunk.ts';

const ARRAYS = { Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float64Array };
const LENGTH_BYTES = 8;

/** What stands in the header for a value that JSON cannot hold, or only at length. */
type StandIn = { number: string } | { array: keyof typeof ARRAYS | 'text'; at: number; length: number };

const aligned = (length: number) => Math.ceil(length / 8) * 8;

export function chunkToBytes(chunk: IndexedChunk): Uint8Array {
  const parts: [at: number, bytes: Uint8Array][] = [];
  let size = 0;
  const header = Buffer.from(
    JSON.stringify(chunk, (key, value: unknown): unknown => {
      if (typeof value === 'number' && !Number.isFinite(value)) return { number: String(value) };
      const view = key === 'kinds' ? Buffer.from(value as string) : value;
      if (!ArrayBuffer.isView(view)) return value;
      const at = size;
      parts.push([at, new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]);
      size += aligned(view.byteLength);
      return { array: view === value ? view.constructor.name : 'text', at, length: view.byteLength };
    }),
  );
  const base = LENGTH_BYTES + aligned(header.length);
  const bytes = Buffer.from(new ArrayBuffer(base + size));
  bytes.writeUInt32LE(header.length);
  bytes.set(header, LENGTH_BYTES);
  for (const [at, part] of parts) bytes.set(part, base + at);
  return bytes;
}

/** The chunk's arrays share the bytes' memory. */
export function chunkFromBytes(given: Uint8Array): IndexedChunk {
  const { buffer, byteOffset, length } = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const bytes = Buffer.from(buffer as ArrayBuffer, byteOffset, length);
  const headerLength = bytes.readUInt32LE();
  const base = LENGTH_BYTES + aligned(headerLength);
  const header = bytes.toString('utf8', LENGTH_BYTES, LENGTH_BYTES + headerLength);
  return JSON.parse(header, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('number' in value || 'array' in value)) return value;
    const standIn = value as StandIn;
    if ('number' in standIn) return Number(standIn.number);
    const start = base + standIn.at;
    if (standIn.array === 'text') return bytes.toString('utf8', start, start + standIn.length);
    const Type = ARRAYS[standIn.array];
    return new Type(bytes.buffer, byteOffset + start, standIn.length / Type.BYTES_PER_ELEMENT);
  }) as IndexedChunk;
}
