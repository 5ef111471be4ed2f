// Takes one file's unread text through the cache and the workers, chunk by chunk, into the store.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { chunkFromBytes } from '../../core/store/chunk-bytes.ts';
import type { Chunk } from '../../core/store/index-chunk.ts';
import type { IndexedChunk } from '../../core/store/indexed-chunk.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Store } from '../../core/store/store.ts';
import type { CacheDatabase } from '../cache/cache-database.ts';
import { CachedLog } from '../cache/cached-log.ts';
import type { WorkerPool } from '../workers/pool.ts';

export interface IndexingOptions {
  readonly store: Store;
  readonly pool: WorkerPool;
  readonly cache: CacheDatabase | undefined;
  readonly chunkBytes: number;
  readonly signal: AbortSignal;
  /** A file could not be read. The others go on. */
  onFailure(file: IndexedFile, error: unknown): void;
}

/** A long file's first chunk is this short, so that its first rows come soon. */
const FIRST_CHUNK_BYTES = 1 << 17;

export class FileReading {
  metOtherEncoding = false;
  readonly #file: IndexedFile;
  readonly #options: IndexingOptions;
  readonly #first: number;
  readonly #isFromStart: boolean;
  #next: number;
  #cached: CachedLog | undefined;
  #unpacking: Promise<void> | undefined;
  #stored: Promise<void> = Promise.resolve();
  #failed = false;

  constructor(file: IndexedFile, options: IndexingOptions) {
    this.#file = file;
    this.#options = options;
    this.#first = this.#next = file.resumeAt;
    this.#isFromStart = file.count === 0;
  }

  get hasMore(): boolean {
    const { content } = this.#file.source;
    if (this.#failed || this.metOtherEncoding) return false;
    return content.needsUnpacking ? !this.#unpacking : this.#next < content.size;
  }

  get isOver(): boolean {
    return !this.hasMore && !this.#file.source.content.needsUnpacking;
  }

  get frontier(): number {
    return this.#file.blocks.at(-1)?.keyAfter ?? -Infinity;
  }

  /** Reads one more chunk. Several steps may be under way at once. */
  async step(): Promise<void> {
    const { content } = this.#file.source;
    const { cache, signal } = this.#options;
    if (content.needsUnpacking) return (this.#unpacking = content.unpack(signal));

    const chunk = this.#takeChunk();
    if (chunk.atRecord && this.#isFromStart && cache) this.#cached = CachedLog.of(this.#file, cache);
    const answer = this.#recordsOf(chunk);
    answer.catch(() => undefined);
    this.#stored = this.#stored.then(async () => {
      try {
        const indexed = await answer;
        if (!this.#failed && !this.metOtherEncoding) await this.#store(chunk, indexed);
      } catch (error) {
        const isNews = !this.#failed && !signal.aborted && !(error instanceof FileGoneError);
        this.#failed = true;
        if (isNews) this.#options.onFailure(this.#file, error);
      }
    });
    await this.#stored;
  }

  /** Chunks end at the same places however long the file is, so that the cache's rows fit one that has grown. */
  #takeChunk(): Chunk {
    const { size } = this.#file.source.content;
    const { chunkBytes } = this.#options;
    const from = this.#next;
    const atRecord = from === this.#first;
    const isShort =
      atRecord && this.#isFromStart && size - from > chunkBytes && chunkBytes > FIRST_CHUNK_BYTES;
    const length = isShort ? FIRST_CHUNK_BYTES : chunkBytes - ((from - this.#first) % chunkBytes);
    this.#next = Math.min(size, from + length);
    return { from, to: this.#next, size, atRecord };
  }

  async #recordsOf(chunk: Chunk): Promise<IndexedChunk> {
    const { pool, signal } = this.#options;
    const hit = this.#cached?.find(chunk);
    const found = hit && chunkFromBytes(hit.data);
    // No worker is waited for, and the engine has to go on answering.
    if (found && hit.isTrusted) return nextTurn(found);
    const { location } = this.#file.source.content;
    if (found && (await pool.run('check', [location, found.witness, chunk.size], signal))) {
      this.#cached?.keep(chunk, hit.data, true);
      return found;
    }
    const data = await this.#index(chunk);
    this.#cached?.keep(chunk, data, false);
    return chunkFromBytes(data);
  }

  async #store(chunk: Chunk, { pieces, asciiTo }: IndexedChunk): Promise<void> {
    const file = this.#file;
    const { content, family } = file.source;
    if (asciiTo === undefined) content.inspect(chunk.to, () => family.guessedEncoding);
    else content.passAscii(asciiTo);
    if (content.needsUnpacking) return void (this.metOtherEncoding = true);

    // After a record that was cut at its size limit, no chunk owns what follows.
    const isGap = !chunk.atRecord && (pieces[0]?.start ?? chunk.to) > file.end;
    const own = isGap
      ? chunkFromBytes(await this.#index({ ...chunk, from: file.end, atRecord: true })).pieces
      : pieces;
    for (const piece of own) this.#options.store.add(file, piece);
  }

  #index(chunk: Chunk): Promise<Uint8Array> {
    const { formats, source } = this.#file;
    return this.#options.pool.run(
      'index',
      [{ location: source.content.location, formats }, chunk],
      this.#options.signal,
    );
  }
}
