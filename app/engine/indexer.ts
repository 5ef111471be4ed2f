// Shares the unread parts of files among the workers, and adds what they find to the store in each file's order.
import { FileGoneError } from '../../core/sources/file-errors.ts';
import type { Piece } from '../../core/store/index-chunk.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Store } from '../../core/store/store.ts';
import type { WorkerPool } from '../workers/pool.ts';

export const CHUNK_BYTES = 2 << 20;

export interface IndexingOptions {
  readonly store: Store;
  readonly pool: WorkerPool;
  readonly chunkBytes: number;
  readonly signal: AbortSignal;
  /** A file could not be read. The others go on. */
  onFailure(file: IndexedFile, error: unknown): void;
}

/** Indexes every file of the store up to the size that it was last seen to have. */
export async function indexNewText(options: IndexingOptions): Promise<void> {
  let files = options.store.files.filter(hasNewText);
  while (files.length > 0 && !options.signal.aborted) {
    const readings = files.map((file) => new FileReading(file, options));
    await readAll(readings, options);
    // A file that turned out not to be UTF-8 is converted, and goes on from its last record.
    files = files.filter((_, index) => readings[index]!.metOtherEncoding);
  }
}

async function readAll(readings: readonly FileReading[], options: IndexingOptions): Promise<void> {
  const lane = async (): Promise<void> => {
    while (!options.signal.aborted) {
      // The file that is furthest behind goes first, so that the timeline grows at its end.
      let next: FileReading | undefined;
      for (const reading of readings)
        if (reading.hasMore && (!next || reading.frontier < next.frontier)) next = reading;
      if (!next) return;
      await next.step();
    }
  };
  // Twice as many lanes as workers, so that none waits while this thread stores a result.
  await Promise.all(Array.from({ length: 2 * options.pool.size }, lane));
}

function hasNewText({ source: { content, missingSince }, end }: IndexedFile): boolean {
  return (
    (missingSince === undefined || content.keptSize > 0) && (content.needsUnpacking || end < content.size)
  );
}

class FileReading {
  metOtherEncoding = false;
  readonly #file: IndexedFile;
  readonly #options: IndexingOptions;
  readonly #first: number;
  #next: number;
  #unpacking: Promise<void> | undefined;
  #stored: Promise<void> = Promise.resolve();
  #failed = false;

  constructor(file: IndexedFile, options: IndexingOptions) {
    this.#file = file;
    this.#options = options;
    this.#first = this.#next = file.resumeAt;
  }

  get hasMore(): boolean {
    const { content } = this.#file.source;
    if (this.#failed || this.metOtherEncoding) return false;
    return content.needsUnpacking ? !this.#unpacking : this.#next < content.size;
  }

  get frontier(): number {
    return this.#file.blocks.at(-1)?.keyAfter ?? -Infinity;
  }

  /** Reads one more chunk. Several steps may be under way at once. */
  async step(): Promise<void> {
    const { content } = this.#file.source;
    if (content.needsUnpacking) return (this.#unpacking = content.unpack(this.#options.signal));

    const from = this.#next;
    const to = (this.#next = Math.min(content.size, from + this.#options.chunkBytes));
    if (this.#isOtherEncoding(to)) return void (this.metOtherEncoding = true);
    const atRecord = from === this.#first;
    const answer = Promise.all([this.#index(from, to, atRecord), this.#stored]);
    this.#stored = this.#stored.then(async () => {
      try {
        const [pieces] = await answer;
        if (!this.#failed) await this.#store(pieces, to, atRecord);
      } catch (error) {
        const isNews = !this.#failed && !this.#options.signal.aborted && !(error instanceof FileGoneError);
        this.#failed = true;
        if (isNews) this.#options.onFailure(this.#file, error);
      }
    });
    await Promise.allSettled([answer, this.#stored]);
  }

  #isOtherEncoding(to: number): boolean {
    const { content, family } = this.#file.source;
    try {
      content.inspect(to, () => family.guessedEncoding);
    } catch {
      // The worker meets the same fault, and reports it.
    }
    return content.needsUnpacking;
  }

  async #store(pieces: Piece[], to: number, atRecord: boolean): Promise<void> {
    const file = this.#file;
    // After a record that was cut at its size limit, no chunk owns what follows.
    const isGap = !atRecord && (pieces[0]?.start ?? to) > file.end;
    if (isGap && this.metOtherEncoding) return;
    for (const piece of isGap ? await this.#index(file.end, to, true) : pieces)
      this.#options.store.add(file, piece);
  }

  #index(from: number, to: number, atRecord: boolean): Promise<Piece[]> {
    const { formats, source } = this.#file;
    const { location, size } = source.content;
    return this.#options.pool.run(
      'index',
      [
        { location, formats },
        { from, to, size, atRecord },
      ],
      this.#options.signal,
    );
  }
}
