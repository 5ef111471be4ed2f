// A compressed file's entry in the index cache. It lists the cached chunks that make up the file's index, so that they
// can be found and trusted without its text.
import { UTF8 } from '../../../core/sources/encoding/encoding.ts';
import { chunkFromBytes } from '../../../core/store/chunk-bytes.ts';
import type { Chunk } from '../../../core/store/index-chunk.ts';
import type { ChunkChecksum, IndexedChunk } from '../../../core/store/indexed-chunk.ts';
import type { IndexedFile } from '../../../core/store/indexed-file.ts';
import type { CacheDatabase } from './cache-database.ts';
import { keyFor, LEAST_PACKED_BYTES } from './cache-keys.ts';
import { findList, keepList } from './cached-list.ts';
import { CachedLog, formatsOf, stampOnDisk } from './cached-log.ts';

interface Part {
  /** The key that the chunk is cached under. */
  readonly log: string;
  readonly chunk: Chunk;
  /** Logs that begin alike share a key, so this tells whether the cached chunk is still of this file's text. */
  readonly checksum: ChunkChecksum;
}

export interface BackupIndex {
  /** How long the unpacked text is. */
  readonly size: number;
  readonly chunks: readonly IndexedChunk[];
}

export class CachedBackup {
  readonly stamp: string;
  readonly #file: IndexedFile;
  readonly #database: CacheDatabase;
  readonly #key: string;
  readonly #parts: Part[] = [];

  /** Undefined unless the file is compressed, has settled, and has been neither unpacked nor indexed. */
  static of(file: IndexedFile, database: CacheDatabase): CachedBackup | undefined {
    const { compression, found, byteCount, encoding } = file.source.content;
    if (!compression || found.member || found.size < LEAST_PACKED_BYTES) return undefined;
    if (byteCount > 0 || file.count > 0 || file.unwrapped || encoding !== UTF8) return undefined;
    const stamp = stampOnDisk(found);
    return stamp === undefined ? undefined : new CachedBackup(file, database, stamp);
  }

  private constructor(file: IndexedFile, database: CacheDatabase, stamp: string) {
    this.stamp = stamp;
    this.#file = file;
    this.#database = database;
    this.#key = keyFor([stamp, formatsOf(file), file.source.content.chosenEncoding]);
  }

  /** The file's whole index. Undefined if any of it is missing, damaged or of other text. */
  find(): BackupIndex | undefined {
    const parts = (findList(this.#database, this.#key) ?? []) as Part[];
    const chunks: IndexedChunk[] = [];
    for (const { log, chunk, checksum } of parts) {
      const hit = new CachedLog(this.#database, log).find(chunk);
      const found = hit && chunkFromBytes(hit.data);
      if (!found || JSON.stringify(found.checksum) !== JSON.stringify(checksum)) return undefined;
      chunks.push(found);
    }
    return parts[0] && { size: parts[0].chunk.size, chunks };
  }

  /** Lists the file's next chunk, which is cached under the key `log`. */
  add(log: string, chunk: Chunk, { pieces, checksum }: IndexedChunk): void {
    if (pieces.length > 0) this.#parts.push({ log, chunk, checksum });
  }

  /** Caches and lists a chunk that had to be indexed again from another start. The log's own rows lack those. */
  addCorrected(chunk: Chunk, data: Uint8Array): void {
    if (chunk.from === chunk.to) return;
    new CachedLog(this.#database, this.#key).keep(chunk, data, false);
    this.add(this.#key, chunk, chunkFromBytes(data));
  }

  /**
   * Caches the list, once the whole file is indexed. A file gets none if its text has more to tell at each opening:
   * damage, or another encoding.
   */
  keep(): void {
    const { damage, encoding } = this.#file.source.content;
    if (this.#parts.length === 0 || damage !== undefined || encoding !== UTF8) return;
    keepList(this.#database, this.#key, this.#parts);
  }
}
