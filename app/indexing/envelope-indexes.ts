// Takes the indexes of files in envelopes from the cache, or puts them there, during the first pass of an opening.
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Packed } from '../../core/store/packing.ts';
import type { Store } from '../../core/store/store.ts';
import type { CacheDatabase } from './cache/cache-database.ts';
import { CachedEnvelopes } from './cache/cached-envelopes.ts';

export class EnvelopeIndexes {
  readonly #restored = new Set<IndexedFile>();
  readonly #recording = new Map<IndexedFile, CachedEnvelopes>();

  /** With `restores`, the files that the cache knows get their index at once, and their text can never be read. */
  constructor(store: Store, cache: CacheDatabase, restores: boolean) {
    for (const file of store.files) {
      const cached = CachedEnvelopes.of(file, cache);
      if (!cached) continue;
      const pieces = restores ? cached.find() : undefined;
      if (pieces) {
        file.source.content.isDeferred = true;
        this.#restored.add(file);
        for (const piece of pieces) store.add(file, piece);
      } else if (restores || !cached.isListed) this.#recording.set(file, cached);
    }
  }

  /** To be called for each piece before it goes into the store. */
  record(file: IndexedFile, piece: Packed): void {
    this.#recording.get(file)?.add(piece);
  }

  /** To be called after the pass, for a family in which no line seems misread. */
  keep(files: readonly IndexedFile[]): void {
    for (const file of files) {
      this.#recording.get(file)?.keep();
      this.#recording.delete(file);
    }
  }

  /** To be called for any other family. Returns whether it has restored files, and so has to be indexed afresh. */
  giveUp(files: readonly IndexedFile[]): boolean {
    for (const file of files) this.#recording.delete(file);
    const restored = files.filter((file) => this.#restored.delete(file));
    for (const { source } of restored) source.content.isDeferred = false;
    return restored.length > 0;
  }
}
