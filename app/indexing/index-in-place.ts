// Indexes as much of a large enveloped log as can be read where it lies. Unwrapping takes over from there.
import { REACH_BYTES } from '../../core/formats/envelopes/record-gatherer.ts';
import { corrected, type Chunk } from '../../core/store/index-chunk.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Packed } from '../../core/store/packing.ts';
import type { IndexingOptions } from './file-indexer.ts';

const endOf = ({ start, byteLength }: Packed) => start + byteLength;

export async function readInPlace(
  file: IndexedFile,
  { store, pool, chunkBytes, signal, onPiece }: IndexingOptions,
): Promise<void> {
  const { unwrapped, formats } = file;
  const { location, start, size, needsUnpacking } = file.source.content;
  // The end is always unwrapped, since it may be half written.
  const last = size - chunkBytes;
  if (!unwrapped?.mayStayInPlace || needsUnpacking || last - start < chunkBytes + REACH_BYTES) return;

  // Any failure is met again by unwrapping, which reports it.
  const index = (chunk: Chunk) =>
    pool
      .run('indexInPlace', [{ location, formats }, chunk, unwrapped.wrapping], signal)
      .catch(() => undefined);
  const running: [Chunk, ReturnType<typeof index>][] = [];
  /** A record is stored once no later line can turn out to belong to it. */
  const held: Packed[] = [];
  for (let from = start, end = start; !signal.aborted;) {
    for (; from < last && running.length < pool.capacity + pool.size; from += chunkBytes) {
      const chunk = { from, to: Math.min(last, from + chunkBytes), size, atRecord: from === start };
      running.push([chunk, index(chunk)]);
    }
    const [chunk, answer] = running.shift() ?? [];
    const guessed = await answer;
    const again = chunk && guessed && corrected(chunk, guessed, end);
    const pieces = again ? await index(again) : guessed;
    if (!pieces) break;
    held.push(...pieces);
    if (held.length > 0) end = endOf(held.at(-1)!);
    while (held.length > 0 && endOf(held[0]!) <= end - REACH_BYTES) {
      const piece = held.shift()!;
      unwrapped.leaveInPlace(piece);
      onPiece?.(file, piece);
      store.add(file, piece);
    }
  }
}
