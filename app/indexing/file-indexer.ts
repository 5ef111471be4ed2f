// Takes one file's unread text through the cache and the workers, chunk by chunk, into the store.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { chunkFromBytes } from '../../core/store/chunk-bytes.ts';
import { corrected, type Chunk } from '../../core/store/index-chunk.ts';
import type { IndexedChunk } from '../../core/store/indexed-chunk.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Packed } from '../../core/store/packing.ts';
import type { Store } from '../../core/store/store.ts';
import type { UnwrappedText } from '../../core/store/unwrapped-text.ts';
import { jobs } from '../workers/jobs.ts';
import type { WorkerPool } from '../workers/pool.ts';
import type { CacheDatabase } from './cache/cache-database.ts';
import { CachedBackup } from './cache/cached-backup.ts';
import { CachedLog } from './cache/cached-log.ts';
import { MisreadFinder } from './detection/misread-lines.ts';

export interface IndexingOptions {
  readonly store: Store;
  readonly pool: WorkerPool;
  readonly cache: CacheDatabase | undefined;
  readonly chunkBytes: number;
  readonly firstRowsDrawn?: Promise<unknown> | undefined;
  readonly signal: AbortSignal;
  /** Called for each piece before it goes into the store. */
  readonly onPiece?: (file: IndexedFile, piece: Packed) => void;
  /** Called when a file could not be read. The other files are still indexed. */
  onFailure(file: IndexedFile, error: unknown): void;
}

/** A long file's first chunk is this short, so that its first rows come soon. */
const FIRST_CHUNK_BYTES = 1 << 17;

export class FileIndexer {
  metOtherEncoding = false;
  readonly #file: IndexedFile;
  readonly #options: IndexingOptions;
  readonly #isFromStart: boolean;
  /** Where this pass began, and where its next chunk does. Unwrapping can move both until the first is taken. */
  #range: { readonly first: number; next: number } | undefined;
  #cached: CachedLog | undefined;
  #backup: CachedBackup | undefined;
  #unpacking: Promise<void> | undefined;
  #stored: Promise<void> = Promise.resolve();
  #failed = false;

  constructor(file: IndexedFile, options: IndexingOptions) {
    this.#file = file;
    this.#options = options;
    this.#isFromStart = file.count === 0;
  }

  get hasMore(): boolean {
    const { source, text, unwrapped } = this.#file;
    if (this.#failed || this.metOtherEncoding) return false;
    if (source.content.needsUnpacking) return !this.#unpacking;
    return unwrapped?.isBehind === true || this.#next < text.size;
  }

  get isOver(): boolean {
    return !this.hasMore && !this.#file.source.content.needsUnpacking;
  }

  get frontier(): number {
    return this.#file.blocks.at(-1)?.keyAfter ?? -Infinity;
  }

  get #next(): number {
    return this.#range?.next ?? this.#file.resumeAt;
  }

  /**
   * Unwraps or reads one more chunk. Several steps may be under way at once. `isUrgent` has a short chunk read on this
   * thread, which takes less time than starting a worker.
   */
  async step(isUrgent = false): Promise<void> {
    const { content } = this.#file.source;
    const { unwrapped } = this.#file;
    const { cache, chunkBytes, signal } = this.#options;
    if (content.needsUnpacking) {
      this.#backup = cache && CachedBackup.of(this.#file, cache);
      return (this.#unpacking = content.unpack(signal));
    }
    // Workers index what has been unwrapped while this thread unwraps more.
    if (unwrapped?.isBehind && unwrapped.firmSize < this.#next + chunkBytes) return this.#unwrap(unwrapped);

    const chunk = this.#takeChunk();
    if (chunk.atRecord && this.#isFromStart && cache && !unwrapped)
      this.#cached = CachedLog.of(this.#file, cache);
    const answer = this.#recordsOf(chunk, isUrgent && chunk.to - chunk.from <= FIRST_CHUNK_BYTES);
    answer.catch(() => undefined);
    this.#stored = this.#stored.then(async () => {
      try {
        const indexed = await answer;
        if (!this.#failed && (chunk.isTagged || !this.metOtherEncoding)) await this.#store(chunk, indexed);
      } catch (error) {
        this.#fail(error);
      }
    });
    await this.#stored;
  }

  /** To be called when no step is under way or left. */
  finish(): void {
    if (!this.#backup || !this.#cached || this.#failed || this.#options.signal.aborted) return;
    // Lines that may be in another format have to be seen at each opening.
    if (new MisreadFinder().linesIn([this.#file]).length === 0) this.#backup.keep();
  }

  async #unwrap(unwrapped: UnwrappedText): Promise<void> {
    try {
      unwrapped.advance();
      this.metOtherEncoding = this.#file.source.content.needsUnpacking;
    } catch (error) {
      this.#fail(error);
    }
    await nextTurn();
  }

  #fail(error: unknown): void {
    const isNews = !this.#failed && !this.#options.signal.aborted && !(error instanceof FileGoneError);
    this.#failed = true;
    if (isNews) this.#options.onFailure(this.#file, error);
  }

  /** Chunks end at the same places however long the file is, so that the cache's rows fit one that has grown. */
  #takeChunk(): Chunk {
    const { text, unwrapped } = this.#file;
    const size = unwrapped?.isBehind ? unwrapped.firmSize : text.size;
    const { chunkBytes } = this.#options;
    const from = this.#next;
    const range = (this.#range ??= { first: from, next: from });
    const atRecord = from === range.first;
    if (unwrapped) unwrapped.changedFrom = Infinity;
    const isShort =
      atRecord && this.#isFromStart && size - from > chunkBytes && chunkBytes > FIRST_CHUNK_BYTES;
    const length = isShort ? FIRST_CHUNK_BYTES : chunkBytes - ((from - range.first) % chunkBytes);
    range.next = Math.min(size, from + length);
    return { from, to: range.next, size, atRecord, isTagged: unwrapped !== undefined };
  }

  async #recordsOf(chunk: Chunk, isReadHere: boolean): Promise<IndexedChunk> {
    const { pool, signal } = this.#options;
    const hit = this.#cached?.find(chunk);
    const found = hit && chunkFromBytes(hit.data);
    // A trusted hit needs no worker, so yield a turn to let the engine go on answering calls.
    if (found && hit.isTrusted) return nextTurn(found);
    const { location } = this.#file.source.content;
    if (found && !isReadHere && (await pool.run('check', [location, found.checksum, chunk.size], signal))) {
      this.#cached?.keep(chunk, hit.data, true);
      return found;
    }
    const data = await this.#index(chunk, isReadHere);
    this.#cached?.keep(chunk, data, false);
    return chunkFromBytes(data);
  }

  async #store(chunk: Chunk, indexed: IndexedChunk): Promise<void> {
    const { pieces, asciiTo } = indexed;
    const file = this.#file;
    if (!file.unwrapped) {
      const { content, family } = file.source;
      if (asciiTo === undefined) content.inspect(chunk.to, () => family.guessedEncoding);
      else content.passAscii(asciiTo);
      if (content.needsUnpacking) return void (this.metOtherEncoding = true);
    }

    const again = corrected(chunk, pieces, file.end);
    const data = again && (await this.#index(again));
    if (this.#cached) {
      if (again && data) this.#backup?.addCorrected(again, data);
      else this.#backup?.add(this.#cached.key, chunk, indexed);
    }
    const own = data ? chunkFromBytes(data).pieces : pieces;
    for (const piece of own) {
      this.#options.onPiece?.(file, piece);
      this.#options.store.add(file, piece);
    }
  }

  #index(chunk: Chunk, isReadHere = false): Uint8Array | Promise<Uint8Array> {
    const { formats, text } = this.#file;
    const { pool, signal } = this.#options;
    const file = { location: text.location, formats };
    return isReadHere ? jobs.index(file, chunk) : pool.run('index', [file, chunk], signal);
  }
}
