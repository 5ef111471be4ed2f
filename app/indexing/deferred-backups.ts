// Compressed files whose index came from the cache, and which stay packed until their text is wanted.
import { InputError } from '../../core/input-error.ts';
import { readSpan } from '../../core/sources/file-location.ts';
import { stillHolds, type ChunkChecksum } from '../../core/store/indexed-chunk.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Store } from '../../core/store/store.ts';
import type { CacheDatabase } from './cache/cache-database.ts';
import { CachedBackup } from './cache/cached-backup.ts';
import { stampOnDisk } from './cache/cached-log.ts';

interface Deferred {
  readonly stamp: string;
  readonly size: number;
  readonly checksums: readonly ChunkChecksum[];
  unpacking?: Promise<void>;
}

export class DeferredBackups {
  readonly #files = new WeakMap<IndexedFile, Deferred>();

  /** Gives each compressed file of the store its index, if the cache has all of it and the file is untouched. */
  restore(store: Store, cache: CacheDatabase): void {
    for (const file of store.files) {
      const backup = CachedBackup.of(file, cache);
      const index = backup?.find();
      if (!backup || !index) continue;
      file.source.content.isDeferred = true;
      const checksums = index.chunks.map(({ checksum }) => checksum);
      this.#files.set(file, { stamp: backup.stamp, size: index.size, checksums });
      for (const piece of index.chunks.flatMap(({ pieces }) => pieces)) store.add(file, piece);
    }
  }

  /** Makes the files' text readable. Throws an InputError if one no longer gives the text that its index is of. */
  async unpack(files: Iterable<IndexedFile>, signal: AbortSignal): Promise<void> {
    const waiting = [...new Set(files)];
    const lane = async (): Promise<void> => {
      for (let file = waiting.shift(); file; file = waiting.shift()) {
        const deferred = this.#files.get(file);
        if (deferred) await (deferred.unpacking ??= unpackChecked(file, deferred, signal));
      }
    };
    // Every lane has to end first, or it would write to a spool that is being removed.
    for (const result of await Promise.allSettled(Array.from({ length: LANES }, lane)))
      if (result.status === 'rejected') throw result.reason;
  }
}

/** As many as Node has threads for zlib. */
const LANES = 4;

async function unpackChecked(
  { source }: IndexedFile,
  deferred: Deferred,
  signal: AbortSignal,
): Promise<void> {
  const { content } = source;
  await content.decompress(signal);
  content.isDeferred = false;
  const read = (start: number, end: number) => readSpan(content.location, start, end);
  // A rename changes the stamp too, so a file with another stamp may still hold the same text.
  const isSame =
    content.damage === undefined &&
    content.size === deferred.size &&
    (stampOnDisk(content.found) === deferred.stamp ||
      deferred.checksums.every((checksum) => stillHolds(read, checksum, deferred.size)));
  if (isSame) return;
  content.isDeferred = true;
  throw new InputError(
    `Cannot read ${source.path}: ${content.damage ?? 'it was rewritten after it was opened'}.`,
  );
}
