// The work that is done away from the engine's main thread. Arguments and results are plain data.
import type { FormatSpec } from '../../core/formats/format-spec.ts';
import { layoutFor } from '../../core/formats/layout.ts';
import { evaluate } from '../../core/query/evaluate.ts';
import type { Meanings } from '../../core/query/resolve.ts';
import { Subject } from '../../core/query/subject.ts';
import type { Query } from '../../core/query/syntax.ts';
import type { FileNames } from '../../core/query/traits.ts';
import { readSpan, type FileLocation } from '../../core/sources/file-location.ts';
import type { Columns } from '../../core/store/columns.ts';
import { indexChunk, type Chunk, type Piece } from '../../core/store/index-chunk.ts';

export interface FileText {
  readonly location: FileLocation;
  readonly formats: readonly FormatSpec[];
}

export interface Records extends FileText {
  readonly names: FileNames;
  readonly columns: Columns;
}

/** A longer value is no use as a filter, and would swell the answer. */
const LONGEST_VALUE = 500;

// One buffer serves every job of ordinary size, so a long scan leaves nothing for the garbage collector.
const scratch = Buffer.allocUnsafeSlow(3 << 20);

const readerOf = (location: FileLocation) => (start: number, end: number) =>
  readSpan(location, start, end, scratch);

function subjectOf({ columns, names, formats, location }: Records): Subject {
  return new Subject(columns, names, formats.map(layoutFor), readerOf(location));
}

export const jobs = {
  index({ location, formats }: FileText, chunk: Chunk): Piece[] {
    return indexChunk(readerOf(location), chunk, formats.map(layoutFor));
  },

  search(records: Records, query: Query, meanings: Meanings): Uint8Array {
    return evaluate(query, meanings, subjectOf(records));
  },

  /** How often a field has each value, among the records with the given indexes. */
  tally(records: Records, indexes: Uint16Array, field: string): Map<string, number> {
    const read = subjectOf(records).readerOf(field);
    const counts = new Map<string, number>();
    for (const index of indexes) {
      const value = read(index)?.toString();
      if (value !== undefined && value.length <= LONGEST_VALUE)
        counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    return counts;
  },
};

export type Jobs = typeof jobs;

export interface JobRequest {
  readonly name: keyof Jobs;
  readonly parameters: unknown[];
}

export type JobAnswer =
  { result: unknown } | { error: { name: string; message: string; code: string | undefined } };
