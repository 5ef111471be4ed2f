// One file's part of the index cache, for one indexing pass.
import { statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { FoundFile } from '../../../core/sources/discovery/find-logs.ts';
import type { FileContent } from '../../../core/sources/families/file-content.ts';
import { identityOf, readSpan } from '../../../core/sources/file-location.ts';
import type { Chunk } from '../../../core/store/index-chunk.ts';
import type { IndexedFile } from '../../../core/store/indexed-file.ts';
import type { CacheDatabase } from './cache-database.ts';
import { KEY_LENGTH, keyFor, LEAST_CACHED_BYTES } from './cache-keys.ts';

export interface Hit {
  readonly data: Uint8Array;
  /**
   * Whether the file is untouched since the chunk was cached. Otherwise its text has to be checked against the
   * checksum.
   */
  readonly isTrusted: boolean;
}

const HEAD_BYTES = 4096;
/** File times are coarse, so a file that has just changed could change again and keep its stamp. */
const SETTLED = 2000;
const NO_STAMP = '-'.repeat(KEY_LENGTH);

export class CachedLog {
  readonly key: string;
  readonly #database: CacheDatabase;
  readonly #stamp: string;

  /** Undefined if the file is not worth caching. */
  static of(file: IndexedFile, database: CacheDatabase): CachedLog | undefined {
    const { content } = file.source;
    if (content.size - content.start < LEAST_CACHED_BYTES) return undefined;
    try {
      // A log is known by how it begins, so that it is found under another name and after it has grown.
      const head = readSpan(content.location, content.start, content.start + HEAD_BYTES);
      return new CachedLog(database, keyFor(formatsOf(file), [head]), stampOf(content));
    } catch {
      // Indexing meets the same error, and reports it.
      return undefined;
    }
  }

  constructor(database: CacheDatabase, key: string, stamp = NO_STAMP) {
    this.#database = database;
    this.key = key;
    this.#stamp = stamp;
  }

  find(chunk: Chunk): Hit | undefined {
    const row = this.#database.get(this.key, chunk.from);
    if (!row || row.checksum !== this.#checksumOf(row.data, chunk)) return undefined;
    const isTrusted = row.stamp === this.#stamp && row.stamp !== NO_STAMP;
    return { data: row.data, isTrusted };
  }

  /**
   * Caches a chunk. `isFound` says that the chunk came from the cache and has been checked, so that only its stamp is
   * new.
   */
  keep(chunk: Chunk, bytes: Uint8Array, isFound: boolean): void {
    if (isFound && this.#stamp === NO_STAMP) return;
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const checksum = this.#checksumOf(data, chunk);
    this.#database.put(this.key, { start: chunk.from, stamp: this.#stamp, checksum, data });
  }

  /** A row's checksum, which also ties the row to its log and its chunk. */
  #checksumOf(data: Buffer, { from, to, atRecord }: Chunk): number {
    return crc32(data, crc32(`${this.key} ${from} ${to} ${atRecord}`));
  }
}

/** What of a file's formats its index depends on. */
export const formatsOf = (file: IndexedFile) =>
  file.formats.map(({ format, style, datefmt }) => [format, style, datefmt]);

/** Only text that is read in place has a stamp. */
function stampOf({ found, location, size }: FileContent): string {
  if (location.path !== found.path || location.kept) return NO_STAMP;
  return stampOnDisk({ ...found, size }) ?? NO_STAMP;
}

/**
 * A stamp that shows whether a file was touched. It includes ctime, which no program can set back. Undefined if the file
 * has only just changed, or is no longer as it was found.
 */
export function stampOnDisk({ path, identity, size }: FoundFile): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    const isSettled = Date.now() - Number(stats.ctimeMs) > SETTLED;
    const isSame = identityOf(stats, path) === identity && Number(stats.size) === size;
    return isSettled && isSame ? keyFor(`${identity} ${size} ${stats.mtimeNs} ${stats.ctimeNs}`) : undefined;
  } catch {
    // Reading the file meets the same error, and reports it.
    return undefined;
  }
}
