// The index of a file that lies in envelopes, as it went into the store. Its offsets are in text that only unwrapping
// makes, so it serves only work that reads no text, and only while the file is untouched.
import { crc32 } from 'node:zlib';
import { UTF8 } from '../../../core/sources/encoding/encoding.ts';
import { chunkFromBytes, chunkToBytes } from '../../../core/store/chunk-bytes.ts';
import type { IndexedFile } from '../../../core/store/indexed-file.ts';
import type { Packed } from '../../../core/store/packing.ts';
import type { CacheDatabase } from './cache-database.ts';
import { keyFor, LEAST_CACHED_BYTES, LEAST_PACKED_BYTES } from './cache-keys.ts';
import { formatsOf, stampOnDisk } from './cached-log.ts';
import { findList, keepList } from './cached-list.ts';

/** These rows are never checked against text. */
const NO_CHECKSUM = { start: 0, end: 0, isAll: false, value: '' };

export class CachedEnvelopes {
  readonly #file: IndexedFile;
  readonly #database: CacheDatabase;
  readonly #key: string;
  /** The checksum of each piece's row. Another instance may cut the same file into other pieces. */
  readonly #checksums: number[] = [];

  /** Undefined unless the file lies in envelopes, has settled, and has not been read yet. */
  static of(file: IndexedFile, database: CacheDatabase): CachedEnvelopes | undefined {
    const { compression, found, keptSize, encoding, chosenEncoding } = file.source.content;
    if (!file.unwrapped || file.count > 0 || keptSize > 0 || found.member || encoding !== UTF8)
      return undefined;
    if (found.size < (compression ? LEAST_PACKED_BYTES : LEAST_CACHED_BYTES)) return undefined;
    const stamp = stampOnDisk(found);
    if (stamp === undefined) return undefined;
    const key = keyFor([stamp, formatsOf(file), chosenEncoding, file.unwrapped.wrapping]);
    return new CachedEnvelopes(file, database, key);
  }

  private constructor(file: IndexedFile, database: CacheDatabase, key: string) {
    this.#file = file;
    this.#database = database;
    this.#key = key;
  }

  get isListed(): boolean {
    return findList(this.#database, this.#key) !== undefined;
  }

  /** All the file's pieces. Undefined if any is missing or damaged. */
  find(): Packed[] | undefined {
    const checksums = findList(this.#database, this.#key) as number[] | undefined;
    if (!checksums) return undefined;
    const pieces: Packed[] = [];
    for (const [place, checksum] of checksums.entries()) {
      const row = this.#database.get(this.#key, place);
      if (!row || crc32(row.data) !== checksum) return undefined;
      pieces.push(...chunkFromBytes(row.data).pieces);
    }
    return pieces;
  }

  add(piece: Packed): void {
    const bytes = chunkToBytes({ pieces: [piece], asciiTo: undefined, checksum: NO_CHECKSUM });
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const checksum = crc32(data);
    this.#database.put(this.#key, { start: this.#checksums.push(checksum) - 1, stamp: '', checksum, data });
  }

  /** Lists the pieces, unless the file was read only in part or has a notice to give at each opening. */
  keep(): void {
    const { source, unwrapped, end } = this.#file;
    const { needsUnpacking, damage, encoding } = source.content;
    const isWhole = !needsUnpacking && !unwrapped!.isBehind && end === unwrapped!.size;
    if (isWhole && damage === undefined && encoding === UTF8)
      keepList(this.#database, this.#key, this.#checksums);
  }
}
