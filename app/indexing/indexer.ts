// Shares the unread parts of files among the workers, and adds what they find to the store in each file's order.
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import { INDEX_JOBS_PER_WORKER } from '../workers/pool.ts';
import { FileIndexer, type IndexingOptions } from './file-indexer.ts';
import { readInPlace } from './index-in-place.ts';

export const CHUNK_BYTES = 2 << 20;
/** Less than this is indexed sooner than a page can start. */
const LARGE_BYTES = 16 << 20;

/** Indexes every file of the store up to the size that it was last seen to have. */
export async function indexNewText(options: IndexingOptions): Promise<void> {
  let files = options.store.files.filter(hasNewText);
  for (const file of files) if (file.unwrapped) await readInPlace(file, options);
  while (files.length > 0 && !options.signal.aborted) {
    const indexers = files.map((file) => new FileIndexer(file, options));
    const isLarge = files.reduce((sum, { text, end }) => sum + text.size - end, 0) > LARGE_BYTES;
    if (isLarge && options.firstRowsDrawn) await indexFirstRows(indexers, options);
    await indexAll(indexers, options);
    for (const indexer of indexers) indexer.finish();
    // A file that turned out not to be UTF-8 is converted, and goes on from its last record.
    files = files.filter((_, index) => indexers[index]!.metOtherEncoding);
  }
}

async function indexFirstRows(
  indexers: readonly FileIndexer[],
  { store, firstRowsDrawn }: IndexingOptions,
): Promise<void> {
  await furthestBehind(indexers)?.step(true);
  if (store.count > 0) await firstRowsDrawn;
}

async function indexAll(indexers: readonly FileIndexer[], options: IndexingOptions): Promise<void> {
  const open = new Set(indexers);
  const lane = async (): Promise<void> => {
    for (let next = furthestBehind(open); next && !options.signal.aborted; next = furthestBehind(open)) {
      await next.step();
      if (next.isOver) open.delete(next);
    }
  };
  // One lane more for each worker, since a finished chunk holds its lane until those before it are stored.
  await Promise.all(Array.from({ length: options.pool.size * (INDEX_JOBS_PER_WORKER + 1) }, lane));
}

/**
 * Picks the file whose index ends at the earliest time. Indexing that file first makes the timeline grow at its end.
 */
function furthestBehind(indexers: Iterable<FileIndexer>): FileIndexer | undefined {
  let found: FileIndexer | undefined;
  for (const indexer of indexers) {
    if ((!found || indexer.frontier < found.frontier) && indexer.hasMore) found = indexer;
    if (found?.frontier === -Infinity) break;
  }
  return found;
}

function hasNewText({ source: { content, missingSince }, text, unwrapped, end }: IndexedFile): boolean {
  if (content.isDeferred) return false;
  if (unwrapped && (end < text.size || unwrapped.changedFrom < Infinity)) return true;
  const isBehind = content.needsUnpacking || (unwrapped ? unwrapped.isBehind : end < text.size);
  return (missingSince === undefined || content.keptSize > 0) && isBehind;
}
