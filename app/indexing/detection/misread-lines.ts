// Finds lines that detection got wrong. A sample can miss a format, or the date that settles the order of day and
// month. Such lines end up as the continuation of the record before them, so the index shows where to look.
import { startersOf } from '../../../core/formats/detection/starting-lines.ts';
import { looksLikeRecord } from '../../../core/formats/inference/header-signs.ts';
import { findStamp } from '../../../core/formats/inference/timestamps.ts';
import { linesOf } from '../../../core/formats/lines.ts';
import { unlessGone } from '../../../core/sources/file-errors.ts';
import { readSpan } from '../../../core/sources/file-location.ts';
import type { Block } from '../../../core/store/block.ts';
import type { IndexedFile } from '../../../core/store/indexed-file.ts';

const SAMPLE_BYTES = 1 << 14;
const MOST_LINES = 60;
/** How many records are looked at, of those with a traceback and of those without. */
const MOST_RECORDS = 6;

interface LongRecord {
  readonly block: Block;
  readonly index: number;
  readonly lines: number;
}

export class MisreadFinder {
  /** How many of each file's records have been seen whole. */
  readonly #seen = new WeakMap<IndexedFile, { count: number; end: number }>();

  /** Lines from the longest of the new records, if they look like records themselves. */
  linesIn(files: readonly IndexedFile[]): Buffer[] {
    const withTraceback: LongRecord[] = [];
    const without: LongRecord[] = [];
    for (const file of files) {
      const seen = this.#seen.get(file) ?? { count: 1, end: 0 };
      if (seen.end === file.end || file.count === 0) continue;
      this.#seen.set(file, { count: file.count, end: file.end });
      for (const block of file.blocks.slice(file.blockAt(seen.count - 1))) {
        for (let place = 0; place < block.longRecords.length; place++) {
          const index = block.longRecords[place]!;
          const lines = block.linesOfLong(place);
          if (block.firstRecord + index < seen.count - 1) continue;
          const kept = block.kindOf(index).traceback ? withTraceback : without;
          if (lines <= (kept[MOST_RECORDS - 1]?.lines ?? 0)) continue;
          kept.push({ block, index, lines });
          kept.sort((a, b) => b.lines - a.lines).splice(MOST_RECORDS);
        }
      }
    }
    // The caller keeps the last lines, so the likeliest come last.
    return [...without, ...withTraceback].toReversed().flatMap((record) => {
      // A backup is left packed only if its own longest records showed nothing when it was cached.
      if (record.block.file.source.content.isDeferred) return [];
      const lines = lastLinesOf(record);
      const starters = startersOf(lines);
      const isMisread = starters.some(looksLikeRecord) || (record === without[0] && findStamp(starters, {}));
      return isMisread ? lines : [];
    });
  }
}

function lastLinesOf({ block, index }: LongRecord): Buffer[] {
  const end = block.startOf(index + 1);
  const start = Math.max(block.startOf(index), end - SAMPLE_BYTES);
  const bytes = unlessGone(() => readSpan(block.file.text.location, start, end));
  return bytes ? [...linesOf(bytes)].slice(1).slice(-MOST_LINES) : [];
}
