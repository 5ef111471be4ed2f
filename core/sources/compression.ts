// Compressed backups, known by their first bytes rather than their names.
import { constants, createGunzip, gunzipSync } from 'node:zlib';

export interface Compression {
  readonly name: string;
  /** What the first bytes of a file unpack to. Empty if they are damaged. */
  peek(head: Buffer): Buffer;
  /** Hands over all that can be unpacked, and then rejects if the data was damaged or cut short. */
  unpack(chunks: Iterable<Buffer>, receive: (text: Buffer) => void): Promise<void>;
}

const gzip: Compression = {
  name: 'gzip',

  peek(head) {
    // Deflate shrinks text a thousandfold at most, so this bounds the memory. Less is tried if damage comes early.
    for (let length = 1 << 14; length >= 64; length >>= 2) {
      try {
        return gunzipSync(head.subarray(0, length), { finishFlush: constants.Z_SYNC_FLUSH });
      } catch {
        continue;
      }
    }
    return Buffer.alloc(0);
  },

  async unpack(chunks, receive) {
    const stream = createGunzip({ chunkSize: 1 << 18 });
    const ended = new Promise<void>((resolve, reject) => {
      stream.on('end', resolve).on('error', reject);
      stream.on('data', (text: Buffer) => {
        try {
          receive(text);
        } catch (error) {
          stream.destroy(error as Error);
        }
      });
    });
    try {
      for (const chunk of chunks) {
        await Promise.race([ended, new Promise((resolve) => stream.write(chunk, resolve))]);
        if (stream.destroyed) break;
      }
      stream.end();
      await ended;
    } finally {
      stream.destroy();
    }
  },
};

export function compressionOf(head: Buffer): Compression | undefined {
  return head[0] === 0x1f && head[1] === 0x8b ? gzip : undefined;
}
