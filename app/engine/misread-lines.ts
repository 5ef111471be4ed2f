// A sample can miss a format, or the date that settles the order of day and month. Such lines end up as the
// continuation of the record before them, so the index shows where to look.
import { findStamp } from '../../core/formats/inference/timestamps.ts';
import { hasLevelWord } from '../../core/formats/inference/walk.ts';
import { linesOf } from '../../core/formats/lines.ts';
import { startersOf } from '../../core/formats/starters.ts';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { readSpan } from '../../core/sources/file-location.ts';
import type { Block } from '../../core/store/block.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';

const SAMPLE_BYTES = 1 << 14;
const MOST_LINES = 60;
/** A record that has swallowed this many lines is looked at even if it has a traceback. */
const LONGER_THAN_TRACEBACKS = 300;

export class MisreadFinder {
  /** How many of each file's records have been seen whole. */
  readonly #seen = new WeakMap<IndexedFile, { count: number; end: number }>();

  /** Lines from the longest of the new records, if they look like records themselves. */
  linesIn(files: readonly IndexedFile[]): Buffer[] {
    let longest: { block: Block; index: number; lines: number } | undefined;
    for (const file of files) {
      const seen = this.#seen.get(file) ?? { count: 1, end: 0 };
      if (seen.end === file.end || file.count === 0) continue;
      this.#seen.set(file, { count: file.count, end: file.end });
      for (const block of file.blocks.slice(file.blockAt(seen.count - 1))) {
        for (let place = 0; place < block.longRecords.length; place++) {
          const index = block.longRecords[place]!;
          const lines = block.linesOfLong(place);
          const isNew = block.firstRecord + index >= seen.count - 1;
          const isExplained = block.kindOf(index).traceback && lines < LONGER_THAN_TRACEBACKS;
          if (isNew && !isExplained && lines > (longest?.lines ?? 0)) longest = { block, index, lines };
        }
      }
    }
    const lines = longest ? lastLinesOf(longest.block, longest.index) : [];
    const starters = startersOf(lines);
    return starters.some((text) => hasLevelWord(text.toUpperCase())) || findStamp(starters, {}) ? lines : [];
  }
}

function lastLinesOf(block: Block, index: number): Buffer[] {
  const end = block.startOf(index + 1);
  try {
    const bytes = readSpan(
      block.file.source.content.location,
      Math.max(block.startOf(index), end - SAMPLE_BYTES),
      end,
    );
    return [...linesOf(bytes)].slice(1).slice(-MOST_LINES);
  } catch (error) {
    if (error instanceof FileGoneError) return [];
    throw error;
  }
}
